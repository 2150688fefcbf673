import type { Spec, Verdict } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import { truthy } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Clause, Condition } from "./contract.ts";

function verdictOn(
  spec: Spec | undefined,
  value: Value,
  conditions: readonly Condition[],
  test: (condition: Condition) => Value,
): Verdict {
  let verdict = spec ? validate(spec, value) : "valid";
  for (const condition of conditions) {
    if (verdict === "invalid") break;
    const holds = attempt(() => truthy(test(condition)), UNOBSERVED);
    if (!holds) verdict = holds === false ? "invalid" : "maybe";
  }
  return verdict;
}

export function verdictOnArguments(clause: Clause, args: readonly Value[]): Verdict {
  const list = new Vector([...(clause.checkedArgs?.(args) ?? args)]);
  return verdictOn(clause.args, list, clause.requires, (condition) => condition.test(args, null));
}

export function verdictOnResult(clause: Clause, args: readonly Value[], result: Value): Verdict {
  return verdictOn(clause.ret, result, clause.ensures, (condition) => condition.test(args, result));
}
