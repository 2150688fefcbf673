import { entryOf, type Form, isKeyword, isMap, itemsOf, symbolText } from "../reader/form.ts";
import { patternOf } from "../specs/sequence.ts";
import type { Pattern, Spec } from "../specs/spec.ts";
import { type Keyword, keywordIn } from "../values/names.ts";
import type { Span } from "../values/source.ts";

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

export const ANY: Spec = { type: "any", text: "any?" };

/** An argument list with one spec for each parameter. A regex spec takes as many as it matches. */
export function splicedList(tags: readonly Keyword[], specs: readonly Spec[], span: Span): Spec {
  return listOf(tags, specs.map(patternOf), specs, span);
}

/** An argument list with a spec for each fixed parameter, and anything for the rest. */
export function positionalList(parameters: Parameters, specs: readonly Spec[], span: Span): Spec {
  const patterns = specs.map((spec): Pattern => ({ op: "item", spec: unspliced(spec) }));
  if (parameters.rest) {
    const pattern: Pattern = { op: "item", spec: ANY };
    patterns.push({ op: "repeat", pattern, min: 0, max: Number.POSITIVE_INFINITY });
  }
  const tags = parameters.all.map(({ tag }) => tag);
  return listOf(tags, patterns, specs, span);
}

function unspliced(spec: Spec): Spec {
  if (patternOf(spec).op === "item") return spec;
  return { type: "nested", spec, text: spec.text, span: spec.span };
}

function listOf(
  tags: readonly Keyword[],
  patterns: readonly Pattern[],
  specs: readonly Spec[],
  span: Span,
): Spec {
  const parts = patterns.map((pattern, i) => ({ tag: tags[i], pattern }));
  const text = `[${specs.map((spec) => spec.text).join(" ")}]`;
  return { type: "sequence", pattern: { op: "cat", parts }, text, span };
}

/** The spec that holds when all of these do, each on the value itself. */
export function allOf(specs: readonly Spec[]): Spec | undefined {
  const [first] = specs;
  if (specs.length < 2) return first;
  const text = `(and ${specs.map((spec) => spec.text).join(" ")})`;
  return { type: "and", parts: specs, conforms: false, text, span: first?.span };
}
