import { severityOf } from "../base/premises.ts";
import type { Severity } from "../base/problem.ts";
import { argumentSpecRule } from "./argument-spec.ts";
import { arityRule } from "./arity.ts";
import { assertionRule } from "./assertion.ts";
import { ignoreMarkerRule } from "./ignore-marker.ts";
import { impureRule } from "./impure.ts";
import { invalidSpecRule } from "./invalid-spec.ts";
import { keySpecRule } from "./key-spec.ts";
import { missingKeyRule } from "./missing-key.ts";
import { notCheckedRule } from "./not-checked.ts";
import { returnSpecRule } from "./return-spec.ts";
import type { RuleDefinition, RuleHelp } from "./rule.ts";
import { syntaxRule } from "./syntax.ts";
import { throwsRule } from "./throws.ts";
import { unknownSpecRule } from "./unknown-spec.ts";
import { unreachableBranchRule } from "./unreachable-branch/index.ts";
import { unresolvedSymbolRule } from "./unresolved-symbol.ts";
import { unspeccedKeyRule } from "./unspecced-key.ts";

/** Every rule, in the order of the reference. */
export const definitions = [
  returnSpecRule,
  argumentSpecRule,
  arityRule,
  throwsRule,
  keySpecRule,
  missingKeyRule,
  unreachableBranchRule,
  impureRule,
  invalidSpecRule,
  unknownSpecRule,
  unresolvedSymbolRule,
  syntaxRule,
  assertionRule,
  unspeccedKeyRule,
  ignoreMarkerRule,
  notCheckedRule,
];

export type RuleName = (typeof definitions)[number]["name"];

/** A rule as the public API describes it. */
export interface Rule extends RuleHelp {
  name: RuleName;
  /** The highest severity that the rule reports. */
  severity: Severity;
}

/** Every rule's help, in the order of the reference. */
export const rules: readonly Rule[] = definitions.map(
  ({ name, ceiling, summary, description, example, advice }) => ({
    name,
    severity: severityOf([], ceiling),
    summary,
    description,
    example,
    advice,
  }),
);

export function ruleNamed(name: string): RuleDefinition<RuleName> {
  const rule = definitions.find((one) => one.name === name);
  if (!rule) throw new Error(`The rule ${name} is not listed.`);
  return rule;
}
