import { Run, within } from "../values/run.ts";
import type { World } from "../values/world.ts";
import type { Reads } from "./reads.ts";

/** Steps for one top-level value or one form's expansion. Real code stays below 100,000. */
export const TOP_LEVEL_STEPS = 500_000;

const underWay: Memo<unknown>[] = [];

/** Something that is computed on first use, in a run of its own, and remembers what it read. */
export class Memo<T> {
  private done: { value: T; reads: Reads } | undefined;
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
    this.done ??= this.force();
    this.done.reads.markUsed();
    return this.done.value;
  }

  private force(): { value: T; reads: Reads } {
    const reads = this.world();
    const depth = underWay.length;
    underWay.push(this);
    this.running = true;
    try {
      const value = within(new Run(reads, TOP_LEVEL_STEPS), this.compute);
      return { value: this.cyclic ? this.onCycle() : value, reads };
    } finally {
      this.running = false;
      underWay.length = depth;
    }
  }
}
