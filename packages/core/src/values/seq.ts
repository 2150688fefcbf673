import { share } from "./cell.ts";
import { equals, hashOf } from "./equality.ts";
import { illegalArgument, typeNameOf } from "./errors.ts";
import { mixCollectionHash } from "./hash.ts";
import { describeKind, Kind } from "./kind.ts";
import { Double } from "./numbers.ts";
import { run, scoped, spend, within } from "./run.ts";
import { Char } from "./scalars.ts";
import { UNDECIDED } from "./signals.ts";
import { copyWithMeta, isObj, kindOf, Obj, type Printer, type Value } from "./value.ts";

export function isNotANumber(value: Value): boolean {
  return value instanceof Double && Number.isNaN(value.value);
}

/** A list, vector or seq: equal to any other with the same items. */
export abstract class Sequential extends Obj {
  abstract override items(): Iterable<Value>;
  /** Clojure's `seq`. */
  abstract step(): Step | null;

  override equals(other: Value): boolean {
    if (isObj(other) && other.kind === Kind.object && other.items) throw UNDECIDED;
    if (!(other instanceof Sequential)) return false;
    const theirs = other.items()[Symbol.iterator]();
    for (const item of this.items()) {
      const next = theirs.next();
      if (next.done) return false;
      // Two NaNs are equal on the JVM if they are one object.
      if (isNotANumber(item) && isNotANumber(next.value)) throw UNDECIDED;
      if (!equals(item, next.value)) return false;
    }
    return theirs.next().done === true;
  }

  override hash(): number {
    let combined = 1;
    let count = 0;
    for (const item of this.items()) {
      combined = (Math.imul(31, combined) + hashOf(item)) | 0;
      count++;
    }
    return mixCollectionHash(combined, count);
  }

  override withMeta(meta: Value): Obj {
    return copyWithMeta(this, meta);
  }

  print(out: Printer): void {
    printItems(out, "(", this.items(), ")");
  }
}

export function printItems(out: Printer, open: string, all: Iterable<Value>, close: string): void {
  let separator = "";
  out.text(open);
  for (const item of all) {
    out.text(separator);
    out.value(item);
    separator = " ";
  }
  out.text(close);
}

/** A seq that is known not to be empty. */
export interface Step extends Seq {
  readonly first: Value;
  /** What `rest` gives. An Unknown where something was consed onto one. */
  readonly rest: Value;
  /** Present where the JVM hands out items in batches: the next batch, and what follows it. */
  chunk?(): readonly [items: readonly Value[], after: Value];
}

export abstract class Seq extends Sequential {
  get kind(): Kind {
    return Kind.lazy;
  }

  *items(): Iterable<Value> {
    for (let step = this.step(); step; step = seq(step.rest)) {
      spend(1);
      yield step.first;
    }
  }
}

export class Cons extends Seq implements Step {
  constructor(
    readonly first: Value,
    readonly rest: Value,
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.Cons";
  }

  step(): Step {
    return this;
  }

  override parts(): Value[] {
    return [this.first, this.rest];
  }
}

/** A seq over an array that nothing changes. It is never empty. */
export class ArraySeq extends Seq implements Step {
  constructor(
    private readonly array: readonly Value[],
    private readonly index = 0,
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.ArraySeq";
  }

  get first(): Value {
    return this.array[this.index] ?? null;
  }

  get rest(): Value {
    const next = this.index + 1;
    return next < this.array.length ? new ArraySeq(this.array, next) : EMPTY_LIST;
  }

  step(): Step {
    return this;
  }

  override parts(): readonly Value[] {
    return this.array;
  }
}

/** `map` and its like compute this many items at once, which shows when one of them throws. */
export const CHUNK_SIZE = 32;

/** The items of an array from `index` to `end`, then those of `tail`. It is never empty. */
export class ChunkedSeq extends Seq implements Step {
  constructor(
    private readonly array: readonly Value[],
    private readonly index: number,
    private readonly end: number,
    private readonly tail: Value = EMPTY_LIST,
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.PersistentVector$ChunkedSeq";
  }

  get first(): Value {
    return this.array[this.index] ?? null;
  }

  get rest(): Value {
    return this.from(this.index + 1);
  }

  private from(index: number): Value {
    return index < this.end ? new ChunkedSeq(this.array, index, this.end, this.tail) : this.tail;
  }

  chunk(): [Value[], Value] {
    const stop = Math.min(this.end, this.index - (this.index % CHUNK_SIZE) + CHUNK_SIZE);
    spend(stop - this.index);
    return [this.array.slice(this.index, stop), this.from(stop)];
  }

  step(): Step {
    return this;
  }

  override parts(): Value[] {
    return [...this.array.slice(this.index, this.end), this.tail];
  }
}

export class List extends Seq implements Step {
  readonly count: number;

  constructor(
    readonly first: Value,
    private readonly tail: List | null,
  ) {
    super();
    this.count = tail ? tail.count + 1 : 0;
  }

  override get kind(): Kind {
    return Kind.list;
  }

  get className(): string {
    return this.tail ? "clojure.lang.PersistentList" : "clojure.lang.PersistentList$EmptyList";
  }

  get rest(): List {
    return this.tail ?? this;
  }

  step(): Step | null {
    return this.tail ? this : null;
  }

  override parts(): Value[] {
    return this.tail ? [this.first, this.tail] : [];
  }
}

export const EMPTY_LIST = new List(null, null);

export function list(values: readonly Value[]): List {
  return values.reduceRight<List>((tail, value) => new List(value, tail), EMPTY_LIST);
}

/** Wraps `body` so that it later runs where it was made: same run, observer and call site. */
export function deferred<T>(body: () => T): () => T {
  const home = run;
  const { observer, site, stack } = home;
  const resume = () => scoped({ observer, site, stack }, body);
  return () => (run === home ? resume() : within(home, resume));
}

export class LazySeq extends Seq {
  private pending: (() => Value) | undefined;
  private result: Value = null;
  private stopped: { by: unknown } | undefined;

  /** `body` gives anything seqable, and runs at most once. It closes over `held`. */
  constructor(
    body: () => Value,
    private readonly held: readonly Value[] = [],
  ) {
    super();
    this.pending = deferred(body);
  }

  get className(): string {
    return "clojure.lang.LazySeq";
  }

  get realized(): boolean {
    return !this.pending;
  }

  private force(): Value {
    if (this.stopped) throw this.stopped.by;
    const body = this.pending;
    if (!body) return this.result;
    spend(1);
    // A seq that needs itself while it is being realized has no value that gra can give.
    this.stopped = { by: UNDECIDED };
    try {
      this.result = body();
    } catch (caught) {
      this.stopped = { by: caught };
      if (caught === UNDECIDED) share(this.held, { cause: "open", name: "a lazy seq" });
      throw caught;
    }
    this.pending = undefined;
    this.stopped = undefined;
    return this.result;
  }

  step(): Step | null {
    let inner = this.force();
    while (inner instanceof LazySeq) {
      spend(1);
      inner = inner.force();
    }
    const step = seq(inner);
    this.result = step;
    return step;
  }

  override withMeta(meta: Value): Obj {
    return copyWithMeta(new LazySeq(() => this, [this]), meta);
  }

  override parts(): readonly Value[] {
    return this.pending ? this.held : [this.result];
  }
}

/** A lazy seq of what an iterator yields, such as a generator's. */
export function lazyFrom(source: Iterable<Value>, held?: readonly Value[]): LazySeq {
  const iterator = source[Symbol.iterator]();
  const advance = (): Value => {
    const next = iterator.next();
    return next.done ? null : new Cons(next.value, new LazySeq(advance, held));
  };
  return new LazySeq(advance, held);
}

/** A host object that may implement any interface: all but those whose classes gra models. */
export function isForeign(value: Value): boolean {
  if (!isObj(value) || (value.kind & Kind.object) === 0) return false;
  if (value.unknown) return true;
  const { className } = value;
  return !className.startsWith("clojure.lang.") && className !== "java.lang.Class";
}

/** The items of anything seqable, paid for as they are taken. Throws `UNDECIDED` on an Unknown. */
export function items(value: Value): Iterable<Value> {
  if (value === null) return [];
  if (typeof value === "string") {
    spend(value.length);
    const units = value.split("");
    return run.platform === "cljs" ? units : units.map((unit) => Char.of(unit.charCodeAt(0)));
  }
  if (isObj(value) && value.items) return value.items();
  if (isForeign(value) || kindOf(value) & Kind.seqable & ~Kind.object) throw UNDECIDED;
  const type = isObj(value) && value.unknown ? describeKind(value.kind) : typeNameOf(value);
  if (run.platform === "cljs") throw illegalArgument(`${type} is not ISeqable`, "type");
  throw illegalArgument(`Don't know how to create ISeq from: ${type}`, "type");
}

export function toArray(value: Value): Value[] {
  return Array.from(items(value));
}

function hasStep(value: Value): value is Obj & Pick<Sequential, "step"> {
  return isObj(value) && "step" in value;
}

/** Clojure's `seq`. */
export function seq(value: Value): Step | null {
  if (value === null) return null;
  if (hasStep(value)) return value.step();
  const array = toArray(value);
  return array.length > 0 ? new ArraySeq(array) : null;
}
