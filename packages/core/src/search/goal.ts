import { membersOf } from "../samples/comparisons.ts";
import type { InputSpace } from "../samples/drawing.ts";
import { isFractional, magnitudeOf } from "../samples/magnitude.ts";
import type { Comparison } from "../values/observer.ts";
import type { Value } from "../values/value.ts";
import type { ComparisonLog, ComparisonOutcome, LoggedComparison } from "./comparison-log.ts";
import { Points } from "./points.ts";

/** An input, and what a run on it compared. */
export interface Attempt {
  readonly input: Value;
  readonly log: ComparisonLog;
}

/** To change an input so that one of its comparisons comes out another way. */
export interface Goal {
  readonly seen: LoggedComparison;
  readonly wanted: ComparisonOutcome;
  /** For a lookup: the key of the table to aim at. Without it, the key is added to the table. */
  readonly member?: Value;
}

/** What pursuits in one piece of code have learnt, for those that follow. */
export class SearchState {
  readonly points = new Points();
  /** How often a mutator has had no effect on a comparison, by point and mutator. */
  readonly idleMutators = new Map<string, Map<string, number>>();
  /** How often a long collection has been put off, by point. */
  readonly putOff = new Map<string, number>();
}

export interface SearchSpace extends InputSpace {
  readonly state: SearchState;
}

/** Yields inputs to run, is given the log of each, and returns the attempt that met its goal. */
export type Pursuit = Generator<Value, Attempt | undefined, ComparisonLog>;

/** How far past its bound a number that need not be whole is put. */
export const FRACTIONAL_MARGIN = 0.001;

const OUTCOMES = new Map<Comparison, readonly ComparisonOutcome[]>([
  ["order", ["above", "below", "yes"]],
  ["pattern", ["yes", "above", "no"]],
]);

/** The other ways in which a comparison could have come out. */
export function goalsOf(seen: LoggedComparison): Goal[] {
  const outcomes = OUTCOMES.get(seen.how) ?? (["yes", "no"] as const);
  const goals: Goal[] = outcomes
    .filter((wanted) => wanted !== seen.outcome)
    .map((wanted) => ({ seen, wanted }));
  if (seen.readsField) return goals.filter(({ wanted }) => wanted === "yes");
  if (seen.how !== "member") return goals;
  const others = membersOf(seen.right).filter((member) => member !== seen.left);
  return [...goals, ...others.map((member): Goal => ({ seen, wanted: "yes", member }))];
}

export function isMet(
  { seen, wanted }: Goal,
  before: ComparisonLog,
  after: ComparisonLog,
): boolean {
  const { point } = seen;
  if (after.again(seen)?.outcome === wanted && seen.outcome !== wanted) return true;
  // `get` reports only the keys that it misses.
  if (seen.how === "member" && wanted === "yes") {
    return after.count(point, "no") < before.count(point, "no") || seen.outcome === "yes";
  }
  return after.count(point, wanted) > before.count(point, wanted);
}

/** How far a comparison is from coming out as wanted; undefined if it is not one of numbers. */
export function gapOf(seen: LoggedComparison | undefined, { wanted }: Goal): number | undefined {
  if (!seen) return undefined;
  const [left, right] = [magnitudeOf(seen.left), magnitudeOf(seen.right)];
  if (left === undefined || right === undefined) return undefined;
  const margin = isFractional(seen.left) || isFractional(seen.right) ? FRACTIONAL_MARGIN : 1;
  const gap = left - right - (wanted === "yes" ? 0 : wanted === "below" ? -margin : margin);
  return Number.isFinite(gap) ? gap : undefined;
}
