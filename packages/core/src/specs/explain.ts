import type { Value } from "../values/value.ts";
import { Trial } from "./judge/trial.ts";
import type { Failure, FunctionTester, Spec } from "./spec.ts";

/** Why a value certainly does not satisfy a spec. Empty unless `validate` says `invalid`. */
export function explain(spec: Spec, value: Value, tester?: FunctionTester): Failure[] {
  const trial = new Trial("telling", tester);
  return trial.hold(spec, value, false).verdict === "invalid" ? trial.failures : [];
}
