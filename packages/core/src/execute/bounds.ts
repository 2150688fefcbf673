import type { Clause } from "../contracts/contract.ts";
import { type Compared, Recorder } from "../samples/comparisons.ts";
import { examine } from "../samples/examine.ts";
import { conjunctsOf, followed } from "../samples/resolve.ts";
import { testedKind } from "../samples/standard-predicates.ts";
import { positional } from "../specs/sequence.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";

// A return spec `(s/int-in 0 10)` compares the result with 0 and 10. The search steers by such
// comparisons as by those in the body, and so carries a result or an argument across the bounds.

function hasBounds(value: Value): boolean {
  return (kindOf(value) & (Kind.number | Kind.string)) !== 0 && !isUnknown(value);
}

function boundsOf(spec: Spec | undefined, value: Value): Compared[] {
  if (!spec || !hasBounds(value)) return [];
  const target = followed(spec);
  return conjunctsOf(target.type === "nilable" ? target.spec : target).flatMap((part) => {
    const isRefinement = part.type === "predicate" && testedKind(part) === undefined;
    if (!isRefinement && part.type !== "range") return [];
    const recorder = new Recorder();
    examine(part, value, recorder);
    const site = part.span ?? spec.span ?? null;
    return recorder.comparisons.map((one) => ({ ...one, site: one.site ?? site }));
  });
}

export function boundsOfResult(clauses: readonly Clause[], result: Value): Compared[] {
  return clauses.flatMap(({ ret }) => boundsOf(ret, result));
}

export function boundsOfArguments(clauses: readonly Clause[], args: readonly Value[]): Compared[] {
  if (!args.some(hasBounds)) return [];
  return clauses.flatMap((clause) => {
    const specs = clause.args && positional(clause.args, args.length);
    return args.flatMap((arg, i) => boundsOf(specs?.[i], arg));
  });
}
