import { equals, hashOf } from "./equality.ts";
import { arityError, typeNameOf } from "./errors.ts";
import { mixCollectionHash } from "./hash.ts";
import { Kind } from "./kind.ts";
import { get } from "./lookup.ts";
import { run, spend } from "./run.ts";
import { UNDECIDED } from "./signals.ts";
import { type Trie, trieEntries, trieFind, triePut } from "./trie.ts";
import { Unknown } from "./unknown.ts";
import { copyWithMeta, isInert, isObj, Obj, type Printer, type Value } from "./value.ts";
import { MapEntry } from "./vector.ts";

/** Every map: array, hash, sorted, open, and records. */
export abstract class MapValue extends Obj {
  override meta: Value | undefined = undefined;

  abstract get count(): number;
  /** The entry that the map itself holds. Throws `UNDECIDED` if the key holds an Unknown. */
  abstract entry(key: Value): MapEntry | undefined;
  /** All entries in iteration order, unpaid for. */
  abstract entries(): readonly MapEntry[];
  /** Throws `UNDECIDED` if the key holds an Unknown. */
  abstract assoc(key: Value, value: Value): MapValue;
  abstract dissoc(key: Value): MapValue;

  get kind(): Kind {
    return Kind.map;
  }

  override lookup(key: Value): Value | undefined {
    return this.entry(key)?.value;
  }

  /** Whether `lookup` can find a key that the map may not have. */
  get open(): boolean {
    return false;
  }

  override invoke(args: Value[]): Value {
    const [key, fallback = null] = args;
    if (key === undefined || args.length > 2) throw arityError(args.length, typeNameOf(this));
    return get(this, key, fallback);
  }

  override items(): readonly MapEntry[] {
    spend(this.count);
    return this.entries();
  }

  override parts(): Value[] {
    const entries = this.entries();
    const parts = entries.map((entry) => entry.value);
    // A key counts where it is a function or holds state.
    for (const { key } of entries) if (!isInert(key)) parts.push(key);
    return parts;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof MapValue) || other.count !== this.count) return false;
    // A record is never equal to a plain map.
    if ("userType" in other !== "userType" in this) return false;
    spend(this.count);
    return this.entries().every(({ key, value }) => {
      const theirs = other.entry(key);
      return theirs !== undefined && equals(value, theirs.value);
    });
  }

  override hash(): number {
    spend(this.count);
    const sum = this.entries().reduce((total, entry) => (total + entry.hash()) | 0, 0);
    return mixCollectionHash(sum, this.count);
  }

  override withMeta(meta: Value): MapValue {
    return copyWithMeta(this, meta);
  }

  /** Gives `next` this map's metadata. */
  protected inherit<T extends MapValue>(next: T): T {
    if (this.meta) next.meta = this.meta;
    return next;
  }

  print(out: Printer): void {
    this.printEntries(out, this.entries());
  }

  protected printEntries(out: Printer, entries: readonly MapEntry[]): void {
    out.text("{");
    entries.forEach(({ key, value }, i) => {
      if (i > 0) out.text(", ");
      out.value(key);
      out.text(" ");
      out.value(value);
    });
    out.text("}");
  }
}

/** An array map that would grow past this becomes a hash map. */
const ARRAY_MAP_LIMIT = 8;

export class ArrayMap extends MapValue {
  private inert: boolean | undefined = undefined;

  /** The keys are distinct and hold no Unknown. */
  constructor(private readonly all: readonly MapEntry[]) {
    super();
  }

  get className(): string {
    return "clojure.lang.PersistentArrayMap";
  }

  get count(): number {
    return this.all.length;
  }

  override isInert(): boolean {
    this.inert ??= this.entries().every(({ key, value }) => isInert(value) && isInert(key));
    return this.inert;
  }

  private indexOf(key: Value): number {
    const { all } = this;
    const interned = !isObj(key) || (key.kind === Kind.keyword && !key.unknown);
    for (let i = 0; i < all.length; i++) {
      const held = all[i]?.key ?? null;
      if (held === key) return i;
      if ((!interned || typeof key === "number" || typeof key === "bigint") && equals(held, key))
        return i;
    }
    return -1;
  }

  entry(key: Value): MapEntry | undefined {
    const at = this.indexOf(key);
    return at < 0 ? undefined : this.all[at];
  }

  entries(): readonly MapEntry[] {
    return this.all;
  }

  assoc(key: Value, value: Value): MapValue {
    if (isObj(key) && (key.unknown || key.parts)) key.hash();
    const at = this.indexOf(key);
    const old = at < 0 ? undefined : this.all[at];
    if (old) return this.inherit(new ArrayMap(this.all.with(at, new MapEntry(old.key, value))));
    const grown = [...this.all, new MapEntry(key, value)];
    if (grown.length <= ARRAY_MAP_LIMIT) return this.inherit(new ArrayMap(grown));
    spend(grown.length);
    let trie: Trie<MapEntry>;
    for (const entry of grown) trie = triePut(trie, hashOf(entry.key), entry.key, entry);
    return this.inherit(new HashMap(trie, grown.length));
  }

  dissoc(key: Value): MapValue {
    const at = this.indexOf(key);
    return at < 0 ? this : this.inherit(new ArrayMap(this.all.toSpliced(at, 1)));
  }
}

/** Whether gra knows where the platform puts this key in a hash map. */
function hasKnownPlace({ key }: MapEntry): boolean {
  if (!isObj(key)) return run.platform === "clj" || key === null || typeof key === "string";
  if (key.kind & Kind.ident) return true;
  return run.platform === "clj" && key.kind !== Kind.object && key.hash() !== undefined;
}

export class HashMap extends MapValue {
  private listed: readonly MapEntry[] | undefined = undefined;
  private inert: boolean | undefined = undefined;

  constructor(
    private readonly trie: Trie<MapEntry>,
    private readonly size: number,
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.PersistentHashMap";
  }

  get count(): number {
    return this.size;
  }

  entry(key: Value): MapEntry | undefined {
    return this.size === 0 ? undefined : trieFind(this.trie, hashOf(key), key);
  }

  override isInert(): boolean {
    this.inert ??= this.entries().every(({ key, value }) => isInert(value) && isInert(key));
    return this.inert;
  }

  /** No result may rest on an order that gra does not know. */
  override items(): readonly MapEntry[] {
    const all = super.items();
    if (all.length > 1 && !all.every(hasKnownPlace)) throw UNDECIDED;
    return all;
  }

  entries(): readonly MapEntry[] {
    if (!this.listed) {
      // The JVM keeps a nil key outside the trie, and yields it first.
      const all = trieEntries(this.trie);
      const nil = this.entry(null);
      this.listed = nil ? [nil, ...all.filter((entry) => entry !== nil)] : all;
    }
    return this.listed;
  }

  assoc(key: Value, value: Value): MapValue {
    spend(1);
    const hash = hashOf(key);
    const old = trieFind(this.trie, hash, key);
    const trie = triePut(this.trie, hash, key, new MapEntry(old ? old.key : key, value));
    return this.inherit(new HashMap(trie, old ? this.size : this.size + 1));
  }

  dissoc(key: Value): MapValue {
    if (!this.entry(key)) return this;
    return this.inherit(
      new HashMap(triePut(this.trie, hashOf(key), key, undefined), this.size - 1),
    );
  }
}

export const EMPTY_MAP: MapValue = new ArrayMap([]);
export const EMPTY_HASH_MAP: MapValue = new HashMap(undefined, 0);

export function mapOf(entries: Iterable<readonly [Value, Value]>): MapValue {
  let map = EMPTY_MAP;
  for (const [key, value] of entries) map = map.assoc(key, value);
  return map;
}

/** What is known of the keys that an open map does not hold itself. */
export interface Openness {
  /** The value under such a key: an Unknown, or undefined where the key is absent. */
  unlisted(key: Value): Value | undefined;
  /**
   * True for a sample of a map spec, whose entries are a whole, valid map that can be counted and
   * walked. False where entries were added to an Unknown.
   */
  readonly complete: boolean;
  /** Gets each key that is walked over or looked up, found or not. */
  readonly reads?: { add(key: Value): void } | undefined;
}

/** A map that may have more keys than gra knows of. `lookup` sees them; `entry` does not. */
export class OpenMap extends MapValue {
  constructor(
    readonly known: MapValue,
    readonly openness: Openness,
    /** Keys that were removed, and so are certainly absent. */
    readonly removed: readonly Value[] = [],
  ) {
    super();
  }

  get className(): string {
    return this.whole().className;
  }

  override get open(): boolean {
    return true;
  }

  override isInert(): boolean {
    return this.known.isInert();
  }

  private whole(): MapValue {
    if (!this.openness.complete) throw UNDECIDED;
    return this.known;
  }

  get count(): number {
    return this.whole().count;
  }

  entry(key: Value): MapEntry | undefined {
    return this.known.entry(key);
  }

  entries(): readonly MapEntry[] {
    return this.known.entries();
  }

  override items(): readonly MapEntry[] {
    const all = super.items();
    for (const { key } of all) this.openness.reads?.add(key);
    return all;
  }

  override lookup(key: Value): Value | undefined {
    const found = this.known.entry(key);
    this.openness.reads?.add(key);
    if (found) return found.value;
    return this.removed.some((gone) => equals(gone, key)) ? undefined : this.openness.unlisted(key);
  }

  assoc(key: Value, value: Value): MapValue {
    return this.inherit(new OpenMap(this.known.assoc(key, value), this.openness, this.removed));
  }

  dissoc(key: Value): MapValue {
    spend(this.removed.length);
    hashOf(key);
    return this.inherit(new OpenMap(this.known.dissoc(key), this.openness, [...this.removed, key]));
  }

  override equals(other: Value): boolean {
    if (!(other instanceof MapValue)) return false;
    this.whole();
    return super.equals(other);
  }

  /** An incomplete map shows the entries that are not known as one more. */
  override print(out: Printer): void {
    const more = new Unknown(Kind.any, { cause: "open", name: "an unlisted key" });
    const unseen = this.openness.complete ? [] : [new MapEntry(more, more)];
    this.printEntries(out, [...this.entries(), ...unseen]);
  }
}
