import { run } from "../../values/run.ts";
import { isObj, type Value } from "../../values/value.ts";
import type { Spec } from "../spec.ts";
import type { Conformed, Validation } from "./validation.ts";

/** A judgement that costs less is quicker to make again than to remember. */
const MIN_STEPS = 12;
const MAX_REMEMBERED = 2_000;

/**
 * Judges without conforming or explaining. Code hands one large value from call to call, and a
 * sample shares most of its parts with the one that it was made from.
 */
export function judgeOnce(walk: Validation, spec: Spec, value: Value): Conformed {
  if (!isObj(value) || !value.parts) return walk.judge(spec, value, false);
  const wasDoubted = run.passed?.get(value)?.get(spec);
  if (wasDoubted !== undefined) return wasDoubted ? walk.doubt(value) : value;
  const { doubts, functionsMet } = walk;
  const { steps } = run;
  const result = walk.judge(spec, value, false);
  // The verdict on a function depends on whether the validation may call it.
  const isLasting = !walk.thrown && walk.functionsMet === functionsMet;
  if (result === undefined || !isLasting || steps - run.steps < MIN_STEPS) return result;
  if (!run.passed || run.passed.size > MAX_REMEMBERED) run.passed = new Map();
  const specs = run.passed.get(value) ?? new Map<object, boolean>();
  run.passed.set(value, specs.set(spec, walk.doubts > doubts));
  return result;
}
