import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Form, itemsOf, symbolText } from "../../reader/form.ts";
import { explain } from "../../specs/explain.ts";
import type { Spec } from "../../specs/spec.ts";
import { attempt, UNOBSERVED } from "../../values/run.ts";
import { expressionCondition } from "../condition.ts";
import type { Clause, Condition } from "../contract.ts";
import { allOf, positionalList } from "../parameters.ts";
import type { Stage, Staged } from "../stage.ts";
import { type AssertedClaim, type AssertionSite, calleeOf, claimOf, itemsClaim } from "./claim.ts";
import { isDescribable, parameterSpec } from "./parameter-spec.ts";

/** What one arity asserts. In `post`, `%` is the result. */
export interface Assertions {
  readonly span: Span;
  readonly pre: readonly Form[];
  readonly post: readonly Form[];
  /** What else is known of whole parameters. */
  readonly claims?: readonly AssertedClaim[];
}

function conjuncts(test: Form, site: AssertionSite): Form[] {
  if (calleeOf(test, site) !== "clojure.core/and") return [test];
  return itemsOf(test)
    .slice(1)
    .flatMap((part) => conjuncts(part, site));
}

function conditionOf(
  stage: Stage,
  test: Form,
  site: AssertionSite,
  result?: Form,
): Staged<Condition> {
  const scope = { params: site.parameters.form, result };
  const condition = expressionCondition(stage, test, scope, test);
  const claim = claimOf(test, site);
  if (!claim?.explains) return condition;
  const spec = claim.spec(stage);
  const subject = expressionCondition(stage, test, scope, claim.subject);
  return (held) => ({
    ...condition(held),
    explain: (args, value) =>
      attempt(() => explain(spec(held), subject(held).test(args, value)), UNOBSERVED) ?? [],
  });
}

/**
 * A test of one parameter, of a key that it destructures, or of the result, becomes its spec: samples are drawn from it and
 * failures are explained. Every other test is a condition.
 */
export function assertionClause(
  stage: Stage,
  site: AssertionSite,
  assertions: Assertions,
): Staged<Clause> {
  const { parameters } = site;
  const { span } = assertions;
  const claims = [...(assertions.claims ?? [])];
  const requires: Staged<Condition>[] = [];
  const pre = assertions.pre.flatMap((form) => conjuncts(form, site));
  for (const test of pre) {
    const claim = claimOf(test, site) ?? itemsClaim(test, pre, site);
    if (claim && isDescribable(claim.subject, parameters)) claims.push(claim);
    else requires.push(conditionOf(stage, test, site));
  }
  const rets: Staged<Spec>[] = [];
  const ensures: Staged<Condition>[] = [];
  for (const test of assertions.post.flatMap((form) => conjuncts(form, site))) {
    const claim = claimOf(test, site);
    if (claim && symbolText(claim.subject) === "%") rets.push(claim.spec(stage));
    else ensures.push(conditionOf(stage, test, site, at(test).symbol("%")));
  }
  const specs = parameters.fixed.map((one) => parameterSpec(stage, parameters, one, claims));
  return (held) => {
    const each = specs.map((spec) => spec(held));
    return {
      ...parameters.counts,
      span,
      args: claims.length > 0 ? positionalList(parameters, each, span) : undefined,
      requires: requires.map((condition) => condition(held)),
      ret: allOf(rets.map((spec) => spec(held))),
      ensures: ensures.map((condition) => condition(held)),
      pure: false,
      fromAssertions: true,
    };
  };
}
