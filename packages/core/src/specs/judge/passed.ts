import { run } from "../../values/run.ts";
import { isObj, type Value } from "../../values/value.ts";
import type { Spec } from "../spec.ts";
import type { Judgement, Trial } from "./trial.ts";

/** A judgement that costs less is quicker to make again than to remember. */
const MIN_STEPS = 12;
const MAX_REMEMBERED = 2_000;

/**
 * Judges without conforming or explaining. Code hands one large value from call to call, and a
 * sample shares most of its parts with the one that it was made from.
 */
export function judgeOnce(trial: Trial, spec: Spec, value: Value): Judgement {
  if (!isObj(value) || !value.parts) return trial.judge(spec, value, false);
  const wasDoubted = run.passed?.get(value)?.get(spec);
  if (wasDoubted !== undefined) return wasDoubted ? trial.doubt(value) : value;
  const { doubts, functionsMet } = trial;
  const { steps } = run;
  const result = trial.judge(spec, value, false);
  // The verdict on a function depends on whether the trial may call it.
  const isLasting = !trial.thrown && trial.functionsMet === functionsMet;
  if (result === undefined || !isLasting || steps - run.steps < MIN_STEPS) return result;
  if (!run.passed || run.passed.size > MAX_REMEMBERED) run.passed = new Map();
  const specs = run.passed.get(value) ?? new Map<object, boolean>();
  run.passed.set(value, specs.set(spec, trial.doubts > doubts));
  return result;
}
