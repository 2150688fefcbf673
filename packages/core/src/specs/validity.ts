import { Kind } from "../values/kind.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { SpecJudge } from "./judge/judge.ts";
import { obscured, type ValidationResult } from "./judge/validation.ts";
import { kindOfSpec, kindsAcceptedWhole } from "./kinds.ts";
import { resolved } from "./registry.ts";
import type { Spec } from "./spec.ts";
import { vouch } from "./vouched.ts";

/** Holds a value to a spec as the checked code's own call does: a predicate's exception escapes. */
export function heldByCode(spec: Spec, value: Value, conforms: boolean): ValidationResult {
  const validation = new SpecJudge();
  const outcome = validation.hold(spec, value, conforms);
  if (validation.thrown) throw validation.thrown.certain ? validation.thrown.exception : UNDECIDED;
  return outcome;
}

/** What `s/valid?` and `m/validate` give. Deciding an unknown answer teaches the run about the value. */
export function validity(spec: Spec, value: Value): Value {
  const { verdict } = heldByCode(spec, value, false);
  if (verdict !== "maybe") return verdict === "valid";
  const answer = obscured(value, spec, Kind.boolean);
  answer.inputs = [value];
  if (!isUnknown(value)) return answer;
  const target = resolved(spec);
  answer.onDecided = (holds) => {
    value.narrow(holds ? kindOfSpec(target) : ~kindsAcceptedWhole(target));
    if (holds) vouch(value, target);
  };
  return value.remember(target, [], () => answer);
}
