import { wrongType } from "../../values/errors.ts";
import { javaStringHash } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { Keyword, keywordIn } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Printer, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import { hasHostBehaviour, memberOf, type UserType } from "./types.ts";

/** A record: its fields in order, and then whatever else was added. */
export class RecordValue extends MapValue {
  constructor(
    readonly userType: UserType,
    private readonly basis: readonly MapEntry[],
    private readonly extra: MapValue = EMPTY_MAP,
  ) {
    super();
  }

  get className(): string {
    return this.userType.className;
  }

  get count(): number {
    return this.basis.length + this.extra.count;
  }

  private position(key: Value): number {
    return key instanceof Keyword && key.ns === null ? this.userType.fields.indexOf(key.name) : -1;
  }

  field(name: string): Value | undefined {
    return this.basis[this.userType.fields.indexOf(name)]?.value;
  }

  member(name: string, args: Value[]): Value | undefined {
    return memberOf(this, name, args);
  }

  entry(key: Value): MapEntry | undefined {
    if (typeof key === "object" && key?.unknown) throw UNDECIDED;
    return this.basis[this.position(key)] ?? this.extra.entry(key);
  }

  override lookup(key: Value): Value | undefined {
    const found = this.entry(key);
    return found ? found.value : this.extra.lookup(key);
  }

  entries(): readonly MapEntry[] {
    return [...this.basis, ...this.extra.entries()];
  }

  assoc(key: Value, value: Value): MapValue {
    const { userType, basis, extra } = this;
    const index = this.position(key);
    return this.inherit(
      index < 0
        ? new RecordValue(userType, basis, extra.assoc(key, value))
        : new RecordValue(userType, basis.with(index, new MapEntry(key, value)), extra),
    );
  }

  /** Without one of its fields, a record is a plain map. */
  dissoc(key: Value): MapValue {
    if (typeof key === "object" && key?.unknown) throw UNDECIDED;
    const { userType, basis, extra } = this;
    if (this.position(key) < 0) {
      return this.inherit(new RecordValue(userType, basis, extra.dissoc(key)));
    }
    const kept = this.items().filter((entry) => entry.key !== key);
    const known = mapOf(kept.map((entry) => [entry.key, entry.value]));
    const plain = extra instanceof OpenMap ? new OpenMap(known, extra.openness, [key]) : known;
    return this.meta ? plain.withMeta(this.meta) : plain;
  }

  override invoke(): Value {
    throw hasHostBehaviour(this.userType) ? UNDECIDED : wrongType(this, "a function");
  }

  override equals(other: Value): boolean {
    // ClojureScript lets any file give a record another equality.
    if (run.platform === "cljs" && !(other instanceof MapValue) && kindOf(other) & Kind.object)
      throw UNDECIDED;
    return (
      other instanceof RecordValue && other.className === this.className && super.equals(other)
    );
  }

  override hash(): number {
    return super.hash() ^ javaStringHash(this.className);
  }

  override text(): string {
    throw UNDECIDED;
  }

  override print(out: Printer): void {
    out.text(`#${this.className}`);
    super.print(out);
  }
}

export function recordOf(type: UserType, values: readonly Value[]): RecordValue {
  const basis = type.fields.map(
    (name, i) => new MapEntry(keywordIn(null, name), values[i] ?? null),
  );
  return new RecordValue(type, basis);
}

export function recordFromMap(type: UserType, map: Value): Value {
  if (map === null) return recordOf(type, []);
  if (!(map instanceof MapValue) || map instanceof RecordValue) throw UNDECIDED;
  const keys = type.fields.map((name) => keywordIn(null, name));
  const basis = keys.map((key) => new MapEntry(key, map.lookup(key) ?? null));
  const extra = keys.reduce((rest, key) => rest.dissoc(key), map);
  return new RecordValue(type, basis, extra);
}
