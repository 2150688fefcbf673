import { arityError, failure, illegalArgument } from "./errors.ts";
import { Kind } from "./kind.ts";
import { spend, spendOnSize } from "./run.ts";
import { printItems, Sequential } from "./seq.ts";
import { UNDECIDED } from "./signals.ts";
import { isUnknown } from "./unknown.ts";
import type { Printer, Value } from "./value.ts";

/** Below this size a copy is cheaper than keeping a longer buffer alive. */
const SHARED_FROM = 32;

/**
 * A persistent vector: a prefix of a buffer that only ever grows at its end, so `conj` and `pop`
 * share the buffer and `assoc` copies it.
 */
export class Vector extends Sequential {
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
    if (isUnknown(key)) throw UNDECIDED;
    return typeof key === "number" ? this.at(key) : undefined;
  }

  override invoke(args: Value[]): Value {
    const [key] = args;
    if (key === undefined || args.length > 1) throw arityError(args.length, this.className);
    if (isUnknown(key)) return key.derive(Kind.any);
    if (typeof key !== "number") throw illegalArgument("Key must be integer");
    const found = this.at(key);
    if (found === undefined) throw failure("java.lang.IndexOutOfBoundsException", null);
    return found;
  }

  private copy(): Value[] {
    spendOnSize(this.count);
    return this.buffer.slice(0, this.count);
  }

  private successor(buffer: Value[], count: number): Vector {
    const next = new Vector(buffer, count);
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

  override print(out: Printer): void {
    printItems(out, "[", this.items(), "]");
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
