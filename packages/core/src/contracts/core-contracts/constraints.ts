import { at } from "../../expand/build.ts";
import { entryOf, type Form, isList, isMap, itemsOf, symbolText } from "../../reader/form.ts";
import { Kind } from "../../values/kind.ts";
import { kindOf } from "../../values/value.ts";
import { type Parameters, parametersOf } from "../parameters.ts";

/** `(_ f [n] [odd? => int?])`: the constraints of a parameter that is a function. */
export interface HigherOrder {
  readonly form: Form;
  readonly subject: Form;
  readonly constraints: Constraints;
}

/** One arity's constraints, as the tests of `:pre` and `:post`. */
export interface Constraints {
  readonly form: Form;
  readonly parameters: Parameters;
  readonly pre: readonly Form[];
  readonly post: readonly Form[];
  readonly higherOrder: readonly HigherOrder[];
}

/** Reads `[before… => after…]`, or a map of `:pre` and `:post`. */
export function readConstraints(params: Form, form: Form): Constraints {
  const parameters = parametersOf(params);
  if (isMap(form)) {
    const [pre, post] = [itemsOf(entryOf(form, "pre")), itemsOf(entryOf(form, "post"))];
    return { form, parameters, pre, post, higherOrder: [] };
  }
  const items = itemsOf(form);
  const arrow = items.findIndex((item) => symbolText(item) === "=>");
  const before = arrow < 0 ? items : items.slice(0, arrow);
  const after = arrow < 0 ? [] : items.slice(arrow + 1);
  const names = parameters.all.map(({ name }) => name ?? "");
  // A bare predicate is given all the parameters, which needs each to have a name.
  const usable = before.filter((item) => isList(item) || !names.includes(""));
  return {
    form,
    parameters,
    pre: usable.map((item) => testOf(item, names)),
    post: after.map((item) => testOf(item, ["%"])),
    higherOrder: before.flatMap((item) => higherOrderOf(item) ?? []),
  };
}

function higherOrderOf(form: Form): HigherOrder | undefined {
  const [head, subject, params, constraints] = isList(form) ? form.items : [];
  if (symbolText(head) !== "_" || !subject || !params || !constraints) return undefined;
  return { form, subject, constraints: readConstraints(params, constraints) };
}

/** The library knows `or`, `in`, `whitelist` and `_` by their spelling. */
function testOf(constraint: Form, names: readonly string[]): Form {
  const build = at(constraint);
  const subjects = names.map((name) => build.symbol(name));
  if (constraint.type === "literal") {
    const kind = kindOf(constraint.value);
    if (kind === Kind.regex) return build.core("re-matches", constraint, ...subjects);
    if (kind & (Kind.string | Kind.number)) return build.core("=", constraint, ...subjects);
  }
  if (!isList(constraint)) return build.list(constraint, ...subjects);
  const [head, ...rest] = constraint.items;
  const name = symbolText(head);
  if (name === "_") return build.core("fn?", ...rest.slice(0, 1));
  if (name === "or") return build.core("or", ...rest.map((part) => testOf(part, names)));
  if (head && (name === "in" || name === "whitelist"))
    return build.list(head, ...subjects, ...rest);
  return constraint;
}
