import { absorb } from "./cell.ts";
import { arityError, failure, illegalArgument, typeNameOf } from "./errors.ts";
import { Kind } from "./kind.ts";
import { Big, Double } from "./numbers.ts";
import { run, spend, spendOnSize } from "./run.ts";
import { ArraySeq, CHUNK_SIZE, ChunkedSeq, printItems, Sequential, type Step } from "./seq.ts";
import { UNDECIDED } from "./signals.ts";
import { isUnknown } from "./unknown.ts";
import { areInert, type Printer, type Value } from "./value.ts";

/** Below this size a copy is cheaper than keeping a longer buffer alive. */
export const SHARED_FROM = 32;

/** The index that a key names. The JVM keeps the low 32 bits of any integer. */
export function indexOfKey(key: Value): number | undefined {
  if (typeof key === "number") return run.platform === "clj" ? key | 0 : key;
  if (typeof key === "bigint") return Number(BigInt.asIntN(32, key));
  if (key instanceof Big) return Number(BigInt.asIntN(32, key.value));
  if (isUnknown(key) && key.kind & Kind.number) throw UNDECIDED;
  if (key instanceof Double && run.platform === "cljs") throw UNDECIDED;
  return undefined;
}

/**
 * A persistent vector: a prefix of a buffer that only ever grows at its end, so `conj` and `pop`
 * share the buffer and `assoc` copies it.
 */
export class Vector extends Sequential {
  override meta: Value | undefined = undefined;
  private inert: boolean | undefined = undefined;

  /** Takes ownership of `buffer`. */
  constructor(
    private readonly buffer: Value[],
    readonly count = buffer.length,
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.vector;
  }

  get className(): string {
    return "clojure.lang.PersistentVector";
  }

  /** The items, unpaid for. Do not keep the array across a `conj`. */
  get array(): readonly Value[] {
    return this.count === this.buffer.length ? this.buffer : this.buffer.slice(0, this.count);
  }

  at(index: number): Value | undefined {
    return index < this.count ? this.buffer[index] : undefined;
  }

  override lookup(key: Value): Value | undefined {
    const index = indexOfKey(key);
    return index === undefined ? undefined : this.at(index);
  }

  step(): Step | null {
    if (this.count === 0) return null;
    // ClojureScript does not chunk a vector that fits in one chunk.
    if (run.platform === "cljs" && this.count <= CHUNK_SIZE) {
      return new ArraySeq(this.count < SHARED_FROM ? this.array : this.copy());
    }
    return new ChunkedSeq(this.buffer, 0, this.count);
  }

  override equals(other: Value): boolean {
    return !(other instanceof Vector && other.count !== this.count) && super.equals(other);
  }

  override invoke(args: Value[]): Value {
    const [key] = args;
    if (run.platform === "cljs" && (args.length === 2 || key instanceof Double)) throw UNDECIDED;
    if (key === undefined || args.length > 1) throw arityError(args.length, typeNameOf(this));
    if (isUnknown(key)) {
      absorb([this], key.origin);
      return key.derive(Kind.any);
    }
    const index = indexOfKey(key);
    if (index === undefined) throw illegalArgument("Key must be integer");
    run.observer.compared("order", index, this.count);
    const found = this.at(index);
    if (found === undefined) throw failure("java.lang.IndexOutOfBoundsException", null);
    return found;
  }

  private copy(): Value[] {
    spendOnSize(this.count);
    return this.buffer.slice(0, this.count);
  }

  private successor(buffer: Value[], count: number): Vector {
    const next = new (this instanceof SubVector && count > 0 ? SubVector : Vector)(buffer, count);
    if (this.meta) next.meta = this.meta;
    return next;
  }

  conj(value: Value): Vector {
    const shared = this.count >= SHARED_FROM && this.count === this.buffer.length;
    const buffer = shared ? this.buffer : this.copy();
    buffer.push(value);
    return this.successor(buffer, this.count + 1);
  }

  /** `index` is at most the count. */
  assoc(index: number, value: Value): Vector {
    const buffer = this.copy();
    buffer[index] = value;
    return this.successor(buffer, buffer.length);
  }

  /** The vector is not empty. */
  pop(): Vector {
    return this.successor(this.buffer, this.count - 1);
  }

  items(): Iterable<Value> {
    spend(this.count);
    return this.count < SHARED_FROM ? this.array : this.buffer.slice(0, this.count);
  }

  override parts(): readonly Value[] {
    return this.array;
  }

  override isInert(): boolean {
    this.inert ??= areInert(this.array);
    return this.inert;
  }

  override print(out: Printer): void {
    printItems(out, "[", this.items(), "]");
  }
}

/** What `subvec` gives: unlike a plain vector's, its seq is not chunked. */
export class SubVector extends Vector {
  override get className(): string {
    return "clojure.lang.APersistentVector$SubVector";
  }

  override step(): Step | null {
    return this.count > 0 ? new ArraySeq(Array.from(this.items())) : null;
  }
}

export class MapEntry extends Vector {
  constructor(
    readonly key: Value,
    readonly value: Value,
  ) {
    super([key, value]);
  }

  override get className(): string {
    return "clojure.lang.MapEntry";
  }
}

export const EMPTY_VECTOR = new Vector([]);
