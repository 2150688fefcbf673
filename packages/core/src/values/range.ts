import { run, spend } from "./run.ts";
import { CHUNK_SIZE, EMPTY_LIST, Seq, type Step } from "./seq.ts";
import type { Value } from "./value.ts";

/** `count` integers, from `first`, `by` apart. It is never empty. */
export class LongRange extends Seq implements Step {
  constructor(
    readonly first: number,
    private readonly by: number,
    readonly count: number,
    /** The items dropped so far: on the JVM, `(rest (range 99))` has a first chunk of 31. */
    private readonly offset = 0,
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.LongRange";
  }

  get rest(): Value {
    return this.without(1);
  }

  private without(dropped: number): Value {
    if (dropped >= this.count) return EMPTY_LIST;
    const { first, by, count, offset } = this;
    return new LongRange(first + dropped * by, by, count - dropped, offset + dropped);
  }

  chunk(): [Value[], Value] {
    const dropped = run.platform === "clj" ? this.offset % CHUNK_SIZE : 0;
    const length = Math.min(this.count, CHUNK_SIZE - dropped);
    spend(length);
    return [Array.from({ length }, (_, i) => this.first + i * this.by), this.without(length)];
  }

  step(): Step {
    return this;
  }
}
