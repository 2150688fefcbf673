import { type Run, run } from "../../values/run.ts";
import { isObj, type Obj, type Value } from "../../values/value.ts";
import type { Spec } from "../spec.ts";
import type { Judgement, Trial } from "./trial.ts";

/** A judgement that costs less is quicker to make again than to remember. */
const MIN_STEPS = 16;

/** For each run: the large values that have passed a spec, and whether that was in doubt. */
type Passed = WeakMap<Run, Map<Obj, Map<Spec, boolean>>>;

const passedUntested: Passed = new WeakMap();
/** With the functions in them called, where their specs ask for that. */
const passedTested: Passed = new WeakMap();

/** Judges without conforming or explaining. Code hands one large value from call to call. */
export function judgeOnce(trial: Trial, spec: Spec, value: Value): Judgement {
  if (!isObj(value) || !value.parts) return trial.judge(spec, value, false);
  const passed = trial.tester ? passedTested : passedUntested;
  const wasDoubted = passed.get(run)?.get(value)?.get(spec);
  if (wasDoubted !== undefined) return wasDoubted ? trial.doubt(value) : value;
  const { doubts } = trial;
  const { steps } = run;
  const result = trial.judge(spec, value, false);
  if (result === undefined || trial.thrown || steps - run.steps < MIN_STEPS) return result;
  const values = passed.get(run) ?? new Map<Obj, Map<Spec, boolean>>();
  const specs = values.get(value) ?? new Map<Spec, boolean>();
  passed.set(run, values.set(value, specs.set(spec, trial.doubts > doubts)));
  return result;
}
