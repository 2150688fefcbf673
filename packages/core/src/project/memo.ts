import type { Reads } from "../query/graph.ts";
import type { Holder, Memory } from "../query/memory.ts";
import { LoadRun } from "../values/load-run.ts";
import { run, within } from "../values/run.ts";
import { Exhausted } from "../values/signals.ts";
import type { World } from "../values/world.ts";

// Values and trees outlive the runs that made them, so no run's budget bounds their sum. Their
// size is taken to be the steps that they cost.

/** Steps for one top-level value. Real code stays below 100,000. */
export const TOP_LEVEL_STEPS = 500_000;
/** A value that takes fewer steps costs its users nothing: its size is in proportion to its text. */
const LARGE_STEPS = 10_000;
/** The most that one check, or one top-level value, may use of large values. */
const MAX_USED_STEPS = 3_000_000;
const BYTES_FOR_A_STEP = { large: 100, small: 20 };
const BYTES_FOR_A_MEMO = 400;

/** The large values that one computation rests on, each with its steps. */
class Cost {
  values: Map<object, number> | undefined = undefined;
  steps = 0;

  add(value: object, steps: number): void {
    this.values ??= new Map();
    if (!this.values.has(value)) this.steps += steps;
    this.values.set(value, steps);
  }
}

interface Done<T> {
  readonly value: T;
  readonly reads: Reads | undefined;
  readonly cost: Cost["values"];
  readonly limit: string | undefined;
}

/** The memos of a workspace that are being computed, and the cost that a use is added to. */
export class MemoStack {
  readonly underWay: { isCyclic: boolean }[] = [];
  cost: Cost | undefined = undefined;

  constructor(readonly memory: Memory) {}

  /** Runs a check, or anything else that pays for the large values which it uses. */
  paying<T>(body: () => T, cost = new Cost()): T {
    const outer = this.cost;
    this.cost = cost;
    try {
      return body();
    } finally {
      this.cost = outer;
    }
  }
}

/** A query whose value stays in memory. It is computed in a run of its own, once in a revision. */
export class Memo<T> implements Holder {
  isCyclic = false;
  private done: Done<T> | undefined = undefined;
  /** The world of its computation, while that is under way. */
  private running: World | undefined = undefined;

  constructor(
    private readonly memos: Memos,
    private readonly forMacros: boolean,
    private readonly compute: () => T,
    /** The value of everything on a cycle, so that it does not matter where the cycle is entered. */
    private readonly onCycle: () => T,
  ) {}

  /** Whether using it costs nothing, and meets no limit. Ask once it has been computed. */
  get isFree(): boolean {
    return this.done !== undefined && !this.done.cost && this.done.limit === undefined;
  }

  /** With `recordsItself`, the value sees to it that its users depend on what it read. */
  get(recordsItself = false): T {
    const { underWay, cost: payer } = this.memos.stack;
    if (this.running) {
      // An edit to anything on the cycle may break it.
      this.running.reads?.use();
      for (const memo of underWay.slice(underWay.indexOf(this))) memo.isCyclic = true;
      return this.onCycle();
    }
    if (payer && payer.steps > MAX_USED_STEPS) {
      throw new Exhausted(`the limit of ${MAX_USED_STEPS} steps for the definitions that it uses`);
    }
    this.done ??= this.force();
    const { value, reads, cost, limit } = this.done;
    // A use is charged whether or not it had to be computed: no result depends on what was kept.
    if (cost) for (const [large, steps] of cost) payer?.add(large, steps);
    run.limit ??= limit;
    if (!recordsItself) reads?.use();
    return value;
  }

  forget(): void {
    this.done = undefined;
  }

  /** Lets go of the value before the revision ends. */
  release(): void {
    this.memos.stack.memory.release("revision", this);
  }

  private force(): Done<T> {
    const { stack, view } = this.memos;
    const depth = stack.underWay.length;
    stack.underWay.push(this);
    this.running = view(this.forMacros);
    try {
      const [inner, cost] = [new LoadRun(this.running, TOP_LEVEL_STEPS), new Cost()];
      const computed = stack.paying(() => within(inner, this.compute), cost);
      const steps = Math.max(0, inner.budget - Math.max(0, inner.steps)) + inner.overhead;
      const isLarge = steps >= LARGE_STEPS;
      if (isLarge) cost.add({}, steps);
      const bytes = BYTES_FOR_A_MEMO + steps * BYTES_FOR_A_STEP[isLarge ? "large" : "small"];
      stack.memory.hold("revision", bytes, this);
      const value = this.isCyclic ? this.onCycle() : computed;
      return { value, reads: inner.world.reads?.trimmed(), cost: cost.values, limit: inner.limit };
    } finally {
      this.running = undefined;
      this.isCyclic = false;
      stack.underWay.length = depth;
    }
  }
}

/** Makes the memos of one build. */
export class Memos {
  constructor(
    readonly stack: MemoStack,
    readonly view: (forMacros: boolean) => World & { readonly reads: Reads },
  ) {}

  of<T>(forMacros: boolean, compute: () => T, onCycle: () => T): Memo<T> {
    return new Memo(this, forMacros, compute, onCycle);
  }
}
