import type { Value } from "../values/value.ts";
import { SpecJudge } from "./judge/judge.ts";
import type { FunctionTester, Spec, SpecFailure } from "./spec.ts";

/** Why a value certainly does not satisfy a spec. Empty unless `validate` says `invalid`. */
export function explain(spec: Spec, value: Value, tester?: FunctionTester): SpecFailure[] {
  const validation = new SpecJudge("telling", tester);
  return validation.hold(spec, value, false).verdict === "invalid" ? validation.failures : [];
}
