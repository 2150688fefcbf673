import { argumentSpecRule } from "./argument-spec.ts";
import { arityRule } from "./arity.ts";
import { assertionRule } from "./assertion.ts";
import { impureRule } from "./impure.ts";
import { invalidSpecRule } from "./invalid-spec.ts";
import { keySpecRule } from "./key-spec.ts";
import { missingKeyRule } from "./missing-key.ts";
import { notCheckedRule } from "./not-checked.ts";
import { returnSpecRule } from "./return-spec.ts";
import type { Rule } from "./rule.ts";
import { syntaxRule } from "./syntax.ts";
import { throwsRule } from "./throws.ts";
import { unknownSpecRule } from "./unknown-spec.ts";
import { unreachableBranchRule } from "./unreachable-branch.ts";
import { unresolvedSymbolRule } from "./unresolved-symbol.ts";
import { unspeccedKeyRule } from "./unspecced-key.ts";

/** Every rule, in the order of the reference. */
export const rules: readonly Rule[] = [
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
