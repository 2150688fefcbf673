import type { Verdict } from "../../specs/spec.ts";
import type { Observer } from "../../values/observer.ts";
import type { Value } from "../../values/value.ts";
import { type Attempt, goalsOf, type Terrain } from "./goal.ts";
import { pursue } from "./pursue.ts";
import { Recorder, Trace } from "./trace.ts";

/** Runs of the test that one search for a passing input may take. */
const MAX_RUNS = 60;
/** A test fails at one of its last comparisons. */
const LAST_COMPARISONS = 3;

export type Test = (input: Value, observer: Observer) => Verdict;

/** An input near `start` that the test does not refuse, found by reversing what it compares. */
export function satisfy(terrain: Terrain, start: Value, test: Test): Value | undefined {
  let passing: Value | undefined;
  let runs = 0;
  const traceOf = (input: Value) => {
    const recorder = new Recorder();
    runs++;
    if (test(input, recorder) !== "invalid") passing = input;
    return new Trace(recorder.comparisons, terrain.lore.points, input);
  };
  const isOver = () => passing !== undefined || runs >= MAX_RUNS;

  /** The first change that takes the test further, or else one that at least alters its course. */
  const advance = (from: Attempt): Attempt | undefined => {
    let altered: Attempt | undefined;
    for (const seen of from.trace.all.slice(-LAST_COMPARISONS).reverse()) {
      for (const goal of terrain.drawing.dice.shuffled(goalsOf(seen))) {
        const pursuit = pursue(terrain, from, goal);
        let step = pursuit.next();
        while (!step.done && !isOver()) step = pursuit.next(traceOf(step.value));
        if (isOver() || !step.done) return undefined;
        const length = step.value?.trace.all.length ?? 0;
        if (length > from.trace.all.length) return step.value;
        if (length === from.trace.all.length) altered ??= step.value;
      }
    }
    return altered;
  };

  let attempt: Attempt | undefined = { input: start, trace: traceOf(start) };
  while (attempt && !isOver()) attempt = advance(attempt);
  return passing;
}
