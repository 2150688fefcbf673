import type { Value } from "../values/value.ts";
import { SpecJudge } from "./judge/judge.ts";
import { invalidKeyword } from "./judge/leaves.ts";
import type { Spec } from "./spec.ts";

/** What `s/conform` gives, on the assumption that whatever is undecided about the value holds. */
export function conform(spec: Spec, value: Value): Value {
  const { conformed } = new SpecJudge().hold(spec, value, true);
  return conformed === undefined ? invalidKeyword() : conformed;
}
