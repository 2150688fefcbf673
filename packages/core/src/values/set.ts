import { hashOf } from "./equality.ts";
import { arityError, typeNameOf } from "./errors.ts";
import { mixCollectionHash } from "./hash.ts";
import { Kind } from "./kind.ts";
import { get } from "./lookup.ts";
import { EMPTY_HASH_MAP, EMPTY_MAP, type MapValue } from "./map.ts";
import { run, spend } from "./run.ts";
import { printItems } from "./seq.ts";
import { UNDECIDED } from "./signals.ts";
import { areInert, copyWithMeta, Obj, type Printer, type Value } from "./value.ts";

/** A set: the keys of a map, which gives it its order. Its members hold no Unknown. */
export class SetValue extends Obj {
  constructor(readonly members: MapValue) {
    super();
  }

  get kind(): Kind {
    return Kind.set;
  }

  get className(): string {
    const sorted = this.members.className === "clojure.lang.PersistentTreeMap";
    return sorted ? "clojure.lang.PersistentTreeSet" : "clojure.lang.PersistentHashSet";
  }

  get count(): number {
    return this.members.count;
  }

  override lookup(key: Value): Value | undefined {
    return this.members.entry(key)?.key;
  }

  override isInert(): boolean {
    return areInert(this.parts());
  }

  has(key: Value): boolean {
    return this.members.entry(key) !== undefined;
  }

  override invoke(args: Value[]): Value {
    const [key, fallback = null] = args;
    if (key === undefined || args.length > 2) throw arityError(args.length, typeNameOf(this));
    // Up to Clojure 1.12 a set refuses a fallback; later versions take one.
    if (args.length === 2 && run.platform === "clj") throw UNDECIDED;
    return get(this, key, fallback);
  }

  private successor(members: MapValue): SetValue {
    const next = new SetValue(members);
    if (this.meta) next.meta = this.meta;
    return next;
  }

  /** Throws `UNDECIDED` if the value holds an Unknown. */
  conj(value: Value): SetValue {
    return this.has(value) ? this : this.successor(this.members.assoc(value, null));
  }

  disj(value: Value): SetValue {
    return this.successor(this.members.dissoc(value));
  }

  override items(): Value[] {
    return this.members.items().map((entry) => entry.key);
  }

  override parts(): Value[] {
    return this.members.entries().map((entry) => entry.key);
  }

  override equals(other: Value): boolean {
    if (!(other instanceof SetValue) || other.count !== this.count) return false;
    spend(this.count);
    return this.parts().every((item) => other.has(item));
  }

  override hash(): number {
    spend(this.count);
    const sum = this.parts().reduce<number>((total, item) => (total + hashOf(item)) | 0, 0);
    return mixCollectionHash(sum, this.count);
  }

  override withMeta(meta: Value): SetValue {
    return copyWithMeta(this, meta);
  }

  print(out: Printer): void {
    printItems(out, "#{", this.parts(), "}");
  }
}

/** ClojureScript keeps a small set in insertion order; the JVM always hashes. */
export function setOf(values: Iterable<Value>): SetValue {
  let members = run.platform === "cljs" ? EMPTY_MAP : EMPTY_HASH_MAP;
  for (const value of values) members = members.assoc(value, null);
  return new SetValue(members);
}

/** ClojureScript's compiler reads a set on the JVM, so a literal has the JVM's order there too. */
export function literalSetOf(values: Iterable<Value>): SetValue {
  let members = EMPTY_HASH_MAP;
  for (const value of values) members = members.assoc(value, null);
  return run.platform === "cljs"
    ? setOf(members.entries().map(({ key }) => key))
    : new SetValue(members);
}
