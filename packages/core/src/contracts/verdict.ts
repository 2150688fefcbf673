import type { Verdict } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import { truthy } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Clause } from "./contract.ts";

/** What a clause demands of the arguments, or of the result if one is given. */
export function demandOf(clause: Clause, args: readonly Value[], result?: Value) {
  if (result !== undefined) return { spec: clause.ret, value: result, conditions: clause.ensures };
  const value = new Vector([...(clause.checkedArgs?.(args) ?? args)]);
  return { spec: clause.args, value, conditions: clause.requires };
}

/** What a library that enforces the clause would find. A condition that throws is undecided. */
export function verdictOn(clause: Clause, args: readonly Value[], result?: Value): Verdict {
  const { spec, value, conditions } = demandOf(clause, args, result);
  let verdict = spec ? validate(spec, value) : "valid";
  for (const condition of conditions) {
    if (verdict === "invalid") break;
    const holds = attempt(() => truthy(condition.test(args, result ?? null)), UNOBSERVED);
    if (!holds) verdict = holds === false ? "invalid" : "maybe";
  }
  return verdict;
}
