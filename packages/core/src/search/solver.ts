import { Recorder } from "../samples/comparisons.ts";
import type { Solver } from "../samples/drawing.ts";
import type { Value } from "../values/value.ts";
import { ComparisonLog } from "./comparison-log.ts";
import { type Attempt, goalsOf, type SearchSpace, SearchState } from "./goal.ts";
import { pursue } from "./pursue.ts";

/** Runs of the test that one search for a passing input may take. */
const MAX_RUNS = 60;
/** A test fails at one of its last comparisons. */
const LAST_COMPARISONS = 3;

type Test = Parameters<Solver>[2];

/** An input near `start` that the test does not refuse, found by reversing what it compares. */
function satisfy(space: SearchSpace, start: Value, test: Test): Value | undefined {
  let passing: Value | undefined;
  let runs = 0;
  const logOf = (input: Value) => {
    const recorder = new Recorder();
    runs++;
    if (test(input, recorder) !== "invalid") passing = input;
    return new ComparisonLog(recorder.comparisons, space.state.points, input);
  };
  const isOver = () => passing !== undefined || runs >= MAX_RUNS;

  /** The first change that takes the test further, or else one that at least alters its course. */
  const advance = (from: Attempt): Attempt | undefined => {
    let altered: Attempt | undefined;
    for (const seen of from.log.all.slice(-LAST_COMPARISONS).reverse()) {
      for (const goal of space.drawing.dice.shuffled(goalsOf(seen))) {
        const pursuit = pursue(space, from, goal);
        let step = pursuit.next();
        while (!step.done && !isOver()) step = pursuit.next(logOf(step.value));
        if (isOver() || !step.done) return undefined;
        const length = step.value?.log.all.length ?? 0;
        if (length > from.log.all.length) return step.value;
        if (length === from.log.all.length) altered ??= step.value;
      }
    }
    return altered;
  };

  let attempt: Attempt | undefined = { input: start, log: logOf(start) };
  while (attempt && !isOver()) attempt = advance(attempt);
  return passing;
}

export function newSolver(): Solver {
  const state = new SearchState();
  return (space, start, test) => satisfy({ ...space, state }, start, test);
}
