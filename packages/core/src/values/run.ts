import type { Span } from "../base/source.ts";
import { type Observer, SILENT } from "./observer.ts";
import { type Activation, asSignal, Exhausted } from "./signals.ts";
import type { Value } from "./value.ts";
import { EMPTY_WORLD, type World } from "./world.ts";

export type Platform = "clj" | "cljs";

/** By value and then by spec: whether the value passed only with a doubt. */
export type Passed = Map<object, Map<object, boolean>>;

/** One evaluation: its platform, budget, observer and place. */
export class Run {
  /** The innermost call being made. */
  site: Span | null = null;
  stack: Activation | null = null;
  /** The tail expression that gave the result of the function that returned last. */
  returnSite: Span | null = null;
  /** The values that `binding` forms have given to dynamic vars, by the var's full name. */
  bindings: ReadonlyMap<string, Value> | undefined = undefined;
  steps: number;
  /** Whether the run has made an atom or a volatile. */
  hasCells = false;
  readonly platform: Platform;
  /** Steps that went into judging the run's values, which its budget does not pay for. */
  overhead = 0;
  /** The first limit that cut something short without ending the run, here or in a run inside. */
  limit: string | undefined = undefined;
  /** What has passed a spec in this run, and in those made `apart` from it, which decide nothing. */
  passed: Passed | undefined = undefined;
  passedApart: Passed | undefined = undefined;
  /** True while a macro's source is run for its expansion. */
  isMacroCall = false;
  private serial: number;

  constructor(
    readonly world: World,
    readonly budget: number,
    public observer: Observer = SILENT,
    private seed = 0,
  ) {
    this.steps = budget;
    this.platform = world.platform;
    this.serial = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  /** A number for a made-up name. It depends only on the run's seed and on how many came before. */
  nextSerial(): number {
    return this.serial++;
  }

  /** A number in [0, 1) that depends only on the run's seed and on how many came before it. */
  random(): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }
}

/**
 * The evaluation under way. It is ambient so that library functions are plain functions of their
 * arguments; evaluation is synchronous, so there is only ever one for each thread.
 */
export let run = new Run(EMPTY_WORLD, Number.POSITIVE_INFINITY);

export function within<T>(inner: Run, body: () => T): T {
  const outer = run;
  run = inner;
  try {
    return body();
  } finally {
    outer.limit ??= inner.limit;
    run = outer;
  }
}

/** Draws on the step budget. Work and allocation that grow with a value must call this. */
export function spend(steps: number): void {
  run.steps -= steps;
  if (run.steps < 0) throw new Exhausted(`the limit of ${run.budget} evaluation steps`);
}

/** Pays for a string or array of this length. Call it before making one. */
export function spendOnSize(length: number): void {
  spend(1 + Math.floor(length / 16));
}

/** Runs `body` under another observer. Whatever it throws, the place is restored. */
export function observedBy<T>(observer: Observer, body: () => T): T {
  const { observer: outer, site, stack, returnSite } = run;
  run.observer = observer;
  try {
    return body();
  } finally {
    run.observer = outer;
    run.site = site;
    run.stack = stack;
    run.returnSite = returnSite;
  }
}

/** The result of `body`, or undefined if it throws, is undecided or runs out of budget. */
export function attempt<T>(body: () => T): T | undefined {
  const { site, stack } = run;
  try {
    return body();
  } catch (caught) {
    asSignal(caught);
    run.site = site;
    run.stack = stack;
    return undefined;
  }
}
