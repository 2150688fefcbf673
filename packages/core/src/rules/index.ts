import { severityOf } from "../base/premises.ts";
import { argumentSpecRule } from "./argument-spec.ts";
import { arityRule } from "./arity.ts";
import { assertionRule } from "./assertion.ts";
import { impureRule } from "./impure.ts";
import { invalidSpecRule } from "./invalid-spec.ts";
import { keySpecRule } from "./key-spec.ts";
import { missingKeyRule } from "./missing-key.ts";
import { notCheckedRule } from "./not-checked.ts";
import { returnSpecRule } from "./return-spec.ts";
import type { Rule, RuleDefinition } from "./rule.ts";
import { syntaxRule } from "./syntax.ts";
import { throwsRule } from "./throws.ts";
import { unknownSpecRule } from "./unknown-spec.ts";
import { unreachableBranchRule } from "./unreachable-branch/index.ts";
import { unresolvedSymbolRule } from "./unresolved-symbol.ts";
import { unspeccedKeyRule } from "./unspecced-key.ts";

const definitions: readonly RuleDefinition[] = [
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
  notCheckedRule,
];

/** Every rule, in the order of the reference. */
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

export function ruleNamed(name: string): RuleDefinition {
  const rule = definitions.find((one) => one.name === name);
  if (!rule) throw new Error(`The rule ${name} is not listed.`);
  return rule;
}
