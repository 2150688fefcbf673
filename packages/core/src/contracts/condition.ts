import { excerpt, type Span } from "../base/source.ts";
import { at } from "../expand/build.ts";
import type { Form } from "../reader/form.ts";
import { conform } from "../specs/conform.ts";
import type { Spec } from "../specs/spec.ts";
import { call } from "../values/fn.ts";
import { keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import type { Condition } from "./contract.ts";
import type { Stage, Staged } from "./stage.ts";

export function conditionAt(span: Span, test: Condition["test"]): Condition {
  return { text: excerpt(span), span, test };
}

/** An expression over a function's parameters, and over its result if `result` names that. */
export function expressionCondition(
  stage: Stage,
  place: Span,
  scope: { readonly params: Form; readonly result?: Form | undefined },
  expression: Form,
): Staged<Condition> {
  const build = at(place);
  const given = build.fresh();
  const bindings = scope.result ? build.vector(scope.result, given) : build.vector();
  const body = build.call("let*", bindings, expression);
  const test = build.core("fn", build.collection("vector", itemsIn(scope.params)), body);
  const staged = stage.value(build.call("fn*", build.vector(given), test));
  return (held) => {
    const testOf = staged(held);
    return conditionAt(place, (args, result) => call(call(testOf, [result]), [...args]));
  };
}

/** Only the items: `fn` would read conditions in the vector's metadata as its own. */
function itemsIn(params: Form): readonly Form[] {
  return "items" in params ? params.items : [];
}

/** What a condition sees of a value. One that breaks the spec is not the condition's to judge. */
export function conformed(spec: Spec | undefined, value: Value): Value {
  if (!spec) return value;
  const result = conform(spec, value);
  const library = run.platform === "cljs" ? "cljs" : "clojure";
  if (result === keyword(`${library}.spec.alpha/invalid`)) throw UNDECIDED;
  return result;
}
