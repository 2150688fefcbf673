import { at } from "../../expand/build.ts";
import type { Form } from "../../reader/form.ts";
import type { Flavour } from "../../specs/spec.ts";
import { keyword } from "../../values/names.ts";
import type { Parameter } from "../parameters.ts";
import type { SuchThat } from "./gspec.ts";

/**
 * The binding form through which a predicate sees the argument list: for clojure.spec the
 * conformed map of the arguments, for Malli their vector.
 */
function argumentBinding(
  flavour: Flavour,
  place: Form,
  parameters: readonly Parameter[],
  whole: Form | undefined,
): Form {
  const build = at(place);
  const alias = whole ? [build.literal(keyword("as")), whole] : [];
  if (flavour === "malli") return build.vector(...parameters.map(({ form }) => form), ...alias);
  const entries = parameters.flatMap(({ form, tag }) => [form, build.literal(tag)]);
  return build.collection("map", [...entries, ...alias]);
}

/** A function of the argument list. The predicate's own parameter is that whole list. */
export function argumentPredicate(
  flavour: Flavour,
  parameters: readonly Parameter[],
  { form, subject, body }: SuchThat,
): Form {
  const build = at(form);
  return build.core("fn", build.vector(argumentBinding(flavour, form, parameters, subject)), body);
}

/** A function of `{:args … :ret …}`, as in the `:fn` of a function spec. */
export function relationPredicate(
  flavour: Flavour,
  parameters: readonly Parameter[],
  { form, subject, body }: SuchThat,
): Form {
  const build = at(form);
  const call = build.fresh();
  const part = (name: string) => build.list(build.literal(keyword(name)), call);
  const bindings = build.vector(
    argumentBinding(flavour, form, parameters, undefined),
    part("args"),
    subject ?? build.fresh(),
    part("ret"),
  );
  return build.call("fn*", build.vector(call), build.core("let", bindings, body));
}
