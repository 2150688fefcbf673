import { at } from "../../expand/build.ts";
import { type Form, itemsOf, symbolText } from "../../reader/form.ts";
import { explain } from "../../specs/explain.ts";
import type { Spec } from "../../specs/spec.ts";
import type { Span } from "../../values/source.ts";
import { expressionCondition } from "../condition.ts";
import type { Clause, Condition } from "../contract.ts";
import { ANY, allOf, type Parameters, positionalList } from "../parameters.ts";
import { quietly, type Stage, type Staged } from "../stage.ts";
import { type Claim, calleeOf, claimOf, type Site } from "./claim.ts";

/** What one arity asserts. In `post`, `%` is the result. */
export interface Assertions {
  readonly span: Span;
  readonly pre: readonly Form[];
  readonly post: readonly Form[];
  /** What else is known of whole parameters. */
  readonly claims?: readonly Claim[];
}

/** The place of the argument that a form names as a whole, or -1. */
export function positionOf(subject: Form, parameters: Parameters): number {
  const name = symbolText(subject);
  return name ? parameters.fixed.findLastIndex((parameter) => parameter.name === name) : -1;
}

function conjuncts(test: Form, site: Site): Form[] {
  if (calleeOf(test, site) !== "clojure.core/and") return [test];
  return itemsOf(test)
    .slice(1)
    .flatMap((part) => conjuncts(part, site));
}

function conditionOf(stage: Stage, test: Form, site: Site, result?: Form): Staged<Condition> {
  const scope = { params: site.parameters.form, result };
  const condition = expressionCondition(stage, test, scope, test);
  const claim = claimOf(test, site);
  if (!claim?.explains) return condition;
  const spec = claim.spec(stage);
  const subject = expressionCondition(stage, test, scope, claim.subject);
  return (held) => ({
    ...condition(held),
    explain: (args, value) =>
      quietly(() => explain(spec(held), subject(held).test(args, value))) ?? [],
  });
}

/**
 * A test of one whole parameter, or of the result, becomes its spec: samples are drawn from it and
 * failures are explained. Every other test is a condition.
 */
export function assertionClause(stage: Stage, site: Site, assertions: Assertions): Staged<Clause> {
  const { parameters } = site;
  const { span } = assertions;
  const claims = [...(assertions.claims ?? [])];
  const requires: Staged<Condition>[] = [];
  for (const test of assertions.pre.flatMap((form) => conjuncts(form, site))) {
    const claim = claimOf(test, site);
    if (claim && positionOf(claim.subject, parameters) >= 0) claims.push(claim);
    else requires.push(conditionOf(stage, test, site));
  }
  const rets: Staged<Spec>[] = [];
  const ensures: Staged<Condition>[] = [];
  for (const test of assertions.post.flatMap((form) => conjuncts(form, site))) {
    const claim = claimOf(test, site);
    if (claim && symbolText(claim.subject) === "%") rets.push(claim.spec(stage));
    else ensures.push(conditionOf(stage, test, site, at(test).symbol("%")));
  }
  const specs = parameters.fixed.map((_, i) =>
    claims
      .filter(({ subject }) => positionOf(subject, parameters) === i)
      .map(({ spec }) => spec(stage)),
  );
  return (held) => {
    const merged = (parts: readonly Staged<Spec>[]) => allOf(parts.map((part) => part(held)));
    const each = specs.map((parts) => merged(parts) ?? ANY);
    return {
      ...parameters.counts,
      span,
      args: claims.length > 0 ? positionalList(parameters, each, span) : undefined,
      requires: requires.map((condition) => condition(held)),
      ret: merged(rets),
      ensures: ensures.map((condition) => condition(held)),
      pure: false,
    };
  };
}
