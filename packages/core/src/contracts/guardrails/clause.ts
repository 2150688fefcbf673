import { entryOf, type Form, isMap, keywordOf } from "../../reader/form.ts";
import type { Flavour } from "../../specs/spec.ts";
import { call } from "../../values/fn.ts";
import { mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { conditionAt, conformed, expressionCondition } from "../condition.ts";
import type { Clause, Condition } from "../contract.ts";
import { type Parameters, splicedList, tagsOf } from "../parameters.ts";
import type { Stage, Staged } from "../stage.ts";
import { flattenKeywordArguments } from "./checked-args.ts";
import { elementSpec } from "./function-spec.ts";
import type { Gspec, SuchThat } from "./gspec.ts";
import { argumentPredicate, relationPredicate } from "./such-that.ts";

export interface GspecContext {
  readonly flavour: Flavour;
  /** False for `>fdef`, which Guardrails leaves to clojure.spec or Malli to check. */
  readonly wrapsBody: boolean;
  /** Maps that may hold `:pure` or `:pure-fn`, beside the gspec's own metadata. */
  readonly metadata: readonly (Form | undefined)[];
}

export function clauseOf(
  stage: Stage,
  parameters: Parameters,
  gspec: Gspec,
  context: GspecContext,
): Staged<Clause> {
  const { flavour, wrapsBody } = context;
  const specs = gspec.args.map((element) => elementSpec(stage, flavour, element));
  const retSpec = elementSpec(stage, flavour, gspec.ret);
  const requires = gspec.requires.map((suchThat) => ({
    place: suchThat.form,
    test: stage.value(argumentPredicate(flavour, parameters.all, suchThat)),
  }));
  const ensures = gspec.ensures.map((suchThat) => ensure(stage, parameters, suchThat, context));
  const purity = purityOf(stage, [gspec.form.meta, ...context.metadata]);
  const checkedArgs =
    wrapsBody && isMap(parameters.rest?.form)
      ? (passed: readonly Value[]) => flattenKeywordArguments(passed, parameters.fixed.length)
      : undefined;

  return (held) => {
    const items = specs.map((spec) => spec(held));
    const args = splicedList(tagsOf(parameters), items, gspec.form);
    const ret = retSpec(held);
    const view: ArgumentView = {
      args: (passed) => {
        const list = new Vector([...(checkedArgs?.(passed) ?? passed)]);
        return flavour === "spec" ? conformed(args, list) : list;
      },
      ret: (result) => (flavour === "spec" ? conformed(ret, result) : result),
    };
    return {
      ...parameters.counts,
      ...purity(held),
      span: gspec.form,
      args,
      checkedArgs,
      ret,
      requires: requires.map(({ place, test }) => {
        const predicate = test(held);
        return conditionAt(place, (passed) => call(predicate, [view.args(passed)]));
      }),
      ensures: ensures.map((condition) => condition(held)(view)),
    };
  };
}

/** What predicates see of a call: clojure.spec conforms values, and Malli does not. */
interface ArgumentView {
  args(passed: readonly Value[]): Value;
  ret(result: Value): Value;
}

function ensure(
  stage: Stage,
  parameters: Parameters,
  suchThat: SuchThat,
  { flavour, wrapsBody }: GspecContext,
): Staged<(view: ArgumentView) => Condition> {
  const { form, subject, body } = suchThat;
  if (wrapsBody || flavour === "malli") {
    // The check stands inside the function, so it sees the parameters as the body does.
    const scope = { params: parameters.form, result: subject };
    const staged = expressionCondition(stage, form, scope, body);
    return (held) => (view) => {
      const { test } = staged(held);
      return conditionAt(form, (passed, result) => test(passed, view.ret(result)));
    };
  }
  const staged = stage.value(relationPredicate(flavour, parameters.all, suchThat));
  return (held) => (view) => {
    const relation = staged(held);
    return conditionAt(form, (passed, result) => {
      const args = [keyword("args"), view.args(passed)] as const;
      return call(relation, [mapOf([args, [keyword("ret"), view.ret(result)]])]);
    });
  };
}

function purityOf(
  stage: Stage,
  maps: readonly (Form | undefined)[],
): Staged<Pick<Clause, "pure" | "standIn">> {
  const find = (key: string) => maps.map((map) => entryOf(map, key)).find(isSet);
  const pure = (find("pure") ?? find("pure?")) !== undefined;
  const form = find("pure-fn");
  if (!form || keywordOf(form)) return () => ({ pure });
  const standIn = stage.value(form);
  return (held) => ({ pure, standIn: standIn(held) });
}

function isSet(form: Form | undefined): boolean {
  if (form?.type !== "literal") return form !== undefined;
  return form.value !== null && form.value !== false;
}
