import type { Value } from "../values/value.ts";
import { SpecJudge } from "./judge/judge.ts";
import type { FunctionTester, Spec, Verdict } from "./spec.ts";

/** Whether a value satisfies a spec. It never throws, and takes no decision on an Unknown. */
export function validate(spec: Spec, value: Value, tester?: FunctionTester): Verdict {
  return spec.type === "any"
    ? "valid"
    : new SpecJudge(undefined, tester).hold(spec, value, false).verdict;
}
