import type { Span } from "../base/source.ts";
import { switchReader } from "../query/graph.ts";
import { type Observer, SILENT } from "./observer.ts";
import { type Activation, asSignal, Exhausted, Thrown } from "./signals.ts";
import type { Value } from "./value.ts";
import { EMPTY_WORLD, type World } from "./world.ts";

export type Platform = World["platform"];

export type Bindings = ReadonlyMap<string, Value>;

export const NO_BINDINGS: Bindings = new Map();

/** By value and then by spec: whether the value passed only with a doubt. */
export type Passed = Map<object, Map<object, boolean>>;

/**
 * One evaluation. Its settings are read-only, and `scoped` changes them for a while. Its counters
 * only move one way, and the evaluator moves its position as it makes calls and returns from them.
 */
export class Run {
  /** The innermost call being made. */
  site: Span | null = null;
  stack: Activation | null = null;
  /** The tail expression that gave the result of the function that returned last. */
  returnSite: Span | null = null;
  /** The values that `binding` forms have given to dynamic vars, by the var's full name. */
  readonly bindings: Bindings = NO_BINDINGS;
  steps: number;
  /** Whether the run has made an atom or a volatile. */
  hasCells = false;
  readonly platform: Platform;
  /** Steps that went into judging the run's values, which its budget does not pay for. */
  overhead = 0;
  /** The first limit that cut something short without ending the run, here or in a run inside. */
  limit: string | undefined = undefined;
  /** What has passed a spec in this run, and in its `sandboxed` runs, which decide nothing. */
  passed: Passed | undefined = undefined;
  passedInSandbox: Passed | undefined = undefined;
  private serial: number;

  constructor(
    readonly world: World,
    readonly budget: number,
    readonly observer: Observer = SILENT,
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

/** The run of a macro's source for its expansion. */
export class MacroRun extends Run {}

/**
 * The evaluation under way. It is ambient so that library functions are plain functions of their
 * arguments; evaluation is synchronous, so there is only ever one for each thread.
 */
export let run = new Run(EMPTY_WORLD, Number.POSITIVE_INFINITY);

export function within<T>(inner: Run, body: () => T): T {
  const outer = run;
  // A lazy seq is realized in the run that made it, so what it reads is charged to that run.
  const outerReader = switchReader(inner.world.reads);
  run = inner;
  try {
    return body();
  } finally {
    switchReader(outerReader);
    outer.limit ??= inner.limit;
    run = outer;
  }
}

/** What `binding` or `with-redefs` has given a var, by its full name. */
export function boundValue(name: string): Value | undefined {
  return run.bindings === NO_BINDINGS ? undefined : run.bindings.get(name);
}

let slots = 0;

/**
 * Remembers a function's results for each world. The first call has recorded what was read of the
 * project, so later ones in that world need not.
 */
export function perWorld<K extends object | string, T>(compute: (key: K) => T): (key: K) => T {
  const slot = slots++;
  return (key) => {
    const { tables } = run.world;
    if (!tables) return compute(key);
    tables[slot] ??= new Map();
    // Only this function puts anything in its slot.
    const table = tables[slot] as Map<K, T>;
    const known = table.get(key);
    if (known !== undefined) return known;
    const result = compute(key);
    table.set(key, result);
    return result;
  };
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

/** What `scoped` changes in the run. */
export interface RunChanges {
  readonly observer?: Observer;
  readonly bindings?: Bindings;
  readonly site?: Span | null;
  readonly stack?: Activation | null;
  /** The steps that the body may take. The run's budget pays for those that it does take. */
  readonly steps?: number | undefined;
  /** Counts the body's `steps` as overhead, which the budget does not pay for. */
  readonly isOverhead?: boolean;
}

export const UNOBSERVED: RunChanges = { observer: SILENT };

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** Runs `body` with changes to the run. However it ends, they and the position are restored. */
export function scoped<T>(changes: RunChanges, body: () => T): T {
  const current: Writable<Run> = run;
  const { observer, bindings, site, stack, returnSite, steps } = current;
  if (changes.observer) current.observer = changes.observer;
  if (changes.bindings) current.bindings = changes.bindings;
  if (changes.site !== undefined) current.site = changes.site;
  if (changes.stack !== undefined) current.stack = changes.stack;
  if (changes.steps !== undefined) current.steps = changes.steps;
  try {
    return body();
  } finally {
    current.observer = observer;
    if (changes.bindings) current.bindings = bindings;
    current.site = site;
    current.stack = stack;
    current.returnSite = returnSite;
    if (changes.steps !== undefined) {
      const taken = changes.steps - current.steps;
      if (changes.isOverhead) current.overhead += taken;
      current.steps = changes.isOverhead ? steps : steps - taken;
    }
  }
}

/**
 * For the checked code's own `binding`, which is not a scope of ours: like Clojure's, it expands to
 * one call that sets the bindings and a `finally` with another that sets them back.
 */
export function rebind(bindings: Bindings): void {
  const current: Writable<Run> = run;
  current.bindings = bindings;
}

/** A `try` and `catch` that leaves the calls which `body` was in before `recover` is run. */
export function catching<T, R>(body: () => T, recover: (caught: unknown) => R): T | R {
  const { site, stack } = run;
  try {
    return body();
  } catch (caught) {
    run.site = site;
    run.stack = stack;
    return recover(caught);
  }
}

function ignoreSignal(caught: unknown): undefined {
  asSignal(caught);
}

/** The result of `body`, or undefined if it throws, is undecided or runs out of budget. */
export function attempt<T>(body: () => T, changes?: RunChanges): T | undefined {
  return changes ? scoped(changes, () => attempt(body)) : catching(body, ignoreSignal);
}

function onlyThrown(caught: unknown): Thrown {
  if (caught instanceof Thrown) return caught;
  throw caught;
}

/** The result of `body`, or the Clojure exception that it throws. */
export function resultOrThrown<T>(body: () => T): T | Thrown {
  return catching(body, onlyThrown);
}
