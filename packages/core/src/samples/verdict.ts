import type { Spec, Verdict } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { type Observer, SILENT } from "../values/observer.ts";
import { attempt, Run, run, spend, within } from "../values/run.ts";
import { asSignal, Thrown } from "../values/signals.ts";
import { truthy } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** For one check of one sample against its spec. */
const JUDGING_STEPS = 100_000;

/**
 * Runs `body` on a budget of its own, so that a predicate which loops costs one sample, and what
 * it learns of an Unknown is forgotten. The run around it is charged afterwards.
 * Undefined if it throws, is undecided or runs out.
 */
export function sandboxed<T>(body: () => T, observer: Observer = SILENT): T | undefined {
  spend(0);
  const inner = new Run(run.world, JUDGING_STEPS, observer);
  if (observer === SILENT) inner.passed = run.passedInSandbox;
  const result = within(inner, () => attempt(body));
  if (observer === SILENT) run.passedInSandbox = inner.passed;
  run.steps -= JUDGING_STEPS - inner.steps;
  if (inner.steps < 0) run.limit ??= "the limit on judging one value";
  return result;
}

export function verdictOn(spec: Spec, value: Value): Verdict {
  return sandboxed(() => validate(spec, value)) ?? "maybe";
}

/** Whether a test in the user's code holds. One that throws does not. */
export function verdictOfTest(test: () => Value, observer?: Observer): Verdict {
  const judge = (): Verdict => {
    try {
      return truthy(test()) ? "valid" : "invalid";
    } catch (caught) {
      return asSignal(caught) instanceof Thrown ? "invalid" : "maybe";
    }
  };
  return sandboxed(judge, observer) ?? "maybe";
}
