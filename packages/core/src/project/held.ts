import { Exhausted } from "../values/signals.ts";

// Values and trees outlive the runs that made them, so no run's budget bounds their sum. Their
// size is taken to be the steps that they cost.

/** What costs less is not counted: it is in proportion to its text. */
const LARGE_STEPS = 10_000;
/** The most that one check, or one top-level value, may use. */
const MAX_USED_STEPS = 3_000_000;
/** More than this is dropped between two checks, and computed again where it is needed. */
const MAX_KEPT_STEPS = 2_000_000;

interface Keeper {
  forget(): void;
}

/** The large things that something rests on, each with its steps. */
export type Load = ReadonlyMap<object, number>;

class Account {
  load: Map<object, number> | undefined;
  steps = 0;

  add(thing: object, steps: number): void {
    this.load ??= new Map();
    if (!this.load.has(thing)) this.steps += steps;
    this.load.set(thing, steps);
  }
}

let account: Account | undefined;
let keepers: WeakRef<Keeper>[] = [];
let keptSteps = 0;

function inAccount<T>(inner: Account, body: () => T): T {
  const outer = account;
  account = inner;
  try {
    return body();
  } finally {
    account = outer;
  }
}

/** Computes what `keeper` will hold. `stepsOf` is asked afterwards what that cost. */
export function weighed<T>(
  keeper: Keeper,
  body: () => T,
  stepsOf: () => number,
): [T, Load | undefined] {
  const inner = new Account();
  const value = inAccount(inner, body);
  const steps = stepsOf();
  if (steps >= LARGE_STEPS) {
    inner.add({}, steps);
    keptSteps += steps;
  }
  if (inner.load) keepers.push(new WeakRef(keeper));
  return [value, inner.load];
}

/** Charges for a use, whether or not it had to be computed: no result depends on what was kept. */
export function bear(load: Load | undefined): void {
  if (load) for (const [thing, steps] of load) account?.add(thing, steps);
}

export function refuseIfOverloaded(): void {
  if (account && account.steps > MAX_USED_STEPS) {
    throw new Exhausted(`the limit of ${MAX_USED_STEPS} steps for the definitions that it uses`);
  }
}

/** Runs one check. */
export function withOwnLoad<T>(body: () => T): T {
  if (!account && keptSteps > MAX_KEPT_STEPS) {
    for (const keeper of keepers) keeper.deref()?.forget();
    keepers = [];
    keptSteps = 0;
  }
  return inAccount(new Account(), body);
}
