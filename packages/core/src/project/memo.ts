import { Run, run, within } from "../values/run.ts";
import type { World } from "../values/world.ts";
import { bear, type Load, refuseIfOverloaded, weighed } from "./held.ts";
import type { Reads } from "./reads.ts";

/** Steps for one top-level value. Real code stays below 100,000. */
export const TOP_LEVEL_STEPS = 500_000;

interface Done<T> {
  readonly value: T;
  readonly reads: Reads;
  readonly load: Load | undefined;
  readonly limit: string | undefined;
}

const underWay: Memo<unknown>[] = [];

/** Something that is computed on first use, in a run of its own, and remembers what it read. */
export class Memo<T> {
  private done: Done<T> | undefined;
  private running = false;
  private cyclic = false;

  constructor(
    private readonly world: () => World & Reads,
    private readonly compute: () => T,
    /** The value of everything on a cycle, so that it does not matter where the cycle is entered. */
    private readonly onCycle: () => T,
  ) {}

  get(): T {
    if (this.running) {
      for (const memo of underWay.slice(underWay.indexOf(this))) memo.cyclic = true;
      return this.onCycle();
    }
    refuseIfOverloaded();
    this.done ??= this.force();
    bear(this.done.load);
    run.limit ??= this.done.limit;
    this.done.reads.markUsed();
    return this.done.value;
  }

  forget(): void {
    this.done = undefined;
    this.cyclic = false;
  }

  private force(): Done<T> {
    const reads = this.world();
    const depth = underWay.length;
    underWay.push(this);
    this.running = true;
    try {
      const inner = new Run(reads, TOP_LEVEL_STEPS);
      const stepsOf = () => Math.max(0, inner.budget - Math.max(0, inner.steps)) + inner.overhead;
      const [value, load] = weighed(this, () => within(inner, this.compute), stepsOf);
      return { value: this.cyclic ? this.onCycle() : value, reads, load, limit: inner.limit };
    } finally {
      this.running = false;
      underWay.length = depth;
    }
  }
}
