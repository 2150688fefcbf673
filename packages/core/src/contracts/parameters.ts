import type { Span } from "../base/source.ts";
import {
  entryOf,
  type Form,
  isKeyword,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  symbolText,
} from "../reader/form.ts";
import { patternOf } from "../specs/sequence.ts";
import type { Spec } from "../specs/spec.ts";
import { type Keyword, keywordIn } from "../values/names.ts";

export interface Parameter {
  /** The binding form: a symbol, or destructuring. */
  readonly form: Form;
  /** The local that holds the whole argument, if there is one. */
  readonly name: string | undefined;
  /** What the argument is called in a spec of the argument list. */
  readonly tag: Keyword;
}

/** A function's parameter vector, taken apart. */
export interface Parameters {
  readonly form: Form;
  readonly fixed: readonly Parameter[];
  readonly rest: Parameter | undefined;
  readonly all: readonly Parameter[];
  readonly counts: { readonly minArgs: number; readonly maxArgs: number };
}

export function parametersOf(form: Form): Parameters {
  const items = itemsOf(form);
  const ampersand = items.findIndex((item) => symbolText(item) === "&");
  const all = items.filter((_, i) => i !== ampersand).map(parameterOf);
  const fixed = ampersand < 0 ? all : all.slice(0, ampersand);
  const rest = all[fixed.length];
  const maxArgs = rest ? Number.POSITIVE_INFINITY : fixed.length;
  return { form, fixed, rest, all, counts: { minArgs: fixed.length, maxArgs } };
}

function parameterOf(form: Form, index: number): Parameter {
  const name = symbolText(form) ?? symbolText(aliasOf(form));
  return { form, name, tag: keywordIn(null, name ?? `arg${index + 1}`) };
}

function aliasOf(form: Form): Form | undefined {
  if (isMap(form)) return entryOf(form, "as");
  const items = itemsOf(form);
  return isKeyword(items.at(-2), "as") ? items.at(-1) : undefined;
}

/** Whether a form names `%`, or any local that the parameters may bind. */
export function mentionsParameter(form: Form, parameters: Parameters): boolean {
  const bound = new Set(namesIn(parameters.form));
  const mentions = (part: Form, inFn: boolean): boolean => {
    if (part.type !== "symbol") {
      const isFn = symbolText(itemsOf(part)[0]) === "fn*";
      return itemsOf(part).some((item) => mentions(item, inFn || isFn));
    }
    return part.ns === null && (bound.has(part.name) || (part.name === "%" && !inFn));
  };
  return mentions(form, false);
}

/** Keywords count too, since `{:keys [:a/b]}` binds `b`. */
function namesIn(form: Form): string[] {
  if (form.type === "symbol") return [form.name];
  const keys = isMap(form) ? pairsOf(form.items).filter(([key]) => keywordOf(key)) : [];
  const bound = keys.flatMap(([, names]) =>
    itemsOf(names).flatMap((n) => keywordOf(n)?.name ?? []),
  );
  return [...bound, ...itemsOf(form).flatMap(namesIn)];
}

export const ANY: Spec = { type: "any", text: "any?" };

export const ANY_NUMBER_OF_ARGUMENTS: Spec = {
  type: "sequence",
  pattern: { op: "repeat", pattern: { op: "item", spec: ANY }, min: 0, max: Infinity },
  text: "(s/* any?)",
};

/** An argument list with one spec for each parameter. A regex spec takes as many as it matches. */
export function splicedList(tags: readonly Keyword[], specs: readonly Spec[], span: Span): Spec {
  const parts = specs.map((spec, i) => ({ tag: tags[i], pattern: patternOf(spec) }));
  const text = `[${specs.map((spec) => spec.text).join(" ")}]`;
  return { type: "sequence", pattern: { op: "cat", parts }, text, span };
}

/** An argument list with one argument for each of `specs`, and `rest` for any others. */
export function positionalList(
  parameters: Parameters,
  specs: readonly Spec[],
  span: Span,
  rest: Spec = ANY_NUMBER_OF_ARGUMENTS,
): Spec {
  const all = [...specs.map(unspliced), ...(parameters.rest ? [rest] : [])];
  return splicedList(tagsOf(parameters), all, span);
}

export function tagsOf(parameters: Parameters): Keyword[] {
  return parameters.all.map(({ tag }) => tag);
}

function unspliced(spec: Spec): Spec {
  if (patternOf(spec).op === "item") return spec;
  return { type: "nested", spec, text: spec.text, span: spec.span };
}

/** The spec that holds when all of these do, each on the value itself. */
export function allOf(specs: readonly Spec[]): Spec | undefined {
  const [first] = specs;
  if (specs.length < 2) return first;
  const text = `(and ${specs.map((spec) => spec.text).join(" ")})`;
  return { type: "and", parts: specs, conforms: false, text, span: first?.span };
}
