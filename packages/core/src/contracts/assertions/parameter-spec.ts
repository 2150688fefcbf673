import { excerpt } from "../../base/source.ts";
import {
  entryOf,
  type Form,
  isList,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  symbolText,
} from "../../reader/form.ts";
import type { KeyEntry, Spec } from "../../specs/spec.ts";
import { validate } from "../../specs/validate.ts";
import { type Keyword, keywordIn } from "../../values/names.ts";
import { ANY, allOf, type Parameter, type Parameters } from "../parameters.ts";
import type { Stage, Staged } from "../stage.ts";
import type { AssertedClaim } from "./claim.ts";

/** The place of the argument that a form names as a whole, or -1. */
export function positionOf(subject: Form, parameters: Parameters): number {
  const name = symbolText(subject);
  return name ? parameters.fixed.findLastIndex((parameter) => parameter.name === name) : -1;
}

/** The key that a form reads, or that `:keys` binds to a local unless `:or` may stand in for it. */
function keyOf(subject: Form, { form, name: whole }: Parameter): Keyword | undefined {
  if (isList(subject)) {
    const [key, map, fallback] = subject.items;
    return whole && symbolText(map) === whole && !fallback ? keywordOf(key) : undefined;
  }
  const name = symbolText(subject);
  const hasDefault = pairsOf(itemsOf(entryOf(form, "or"))).some(
    ([key]) => symbolText(key) === name,
  );
  if (!isMap(form) || hasDefault) return undefined;
  for (const [directive, names] of pairsOf(form.items)) {
    const keys = keywordOf(directive);
    const local = itemsOf(names).find((item) => item.type === "symbol" && item.name === name);
    if (keys?.name === "keys" && local?.type === "symbol" && local.ns === null) {
      return keywordIn(keys.ns, local.name);
    }
  }
  return undefined;
}

/** Whether a claim about this form can be a part of the spec of a parameter. */
export function isDescribable(subject: Form, parameters: Parameters): boolean {
  return (
    positionOf(subject, parameters) >= 0 || parameters.fixed.some((one) => keyOf(subject, one))
  );
}

/** Destructuring reads an absent key as nil, and nil as a map with no keys. */
function mapSpec(place: Form, specs: ReadonlyMap<Keyword, readonly Spec[]>): Spec {
  const entries = Array.from(specs, ([key, parts]): KeyEntry => {
    const spec = allOf(parts) ?? ANY;
    return { key, spec, required: validate(spec, null) === "invalid" };
  });
  const described = { text: excerpt(place), span: place };
  // Of the two flavours, Malli's looks at no key that it does not list.
  const spec: Spec = { type: "keys", flavour: "malli", entries, closed: false, ...described };
  return entries.some(({ required }) => required) ? spec : { type: "nilable", spec, ...described };
}

/** All that the claims say of one parameter: of its whole value, and of the keys that it names. */
export function parameterSpec(
  stage: Stage,
  parameters: Parameters,
  parameter: Parameter,
  claims: readonly AssertedClaim[],
): Staged<Spec> {
  const whole = claims
    .filter(({ subject }) => parameters.fixed[positionOf(subject, parameters)] === parameter)
    .map(({ spec }) => spec(stage));
  const keyed = claims.flatMap(({ subject, spec }) => {
    const key = positionOf(subject, parameters) < 0 ? keyOf(subject, parameter) : undefined;
    return key ? [{ key, spec: spec(stage) }] : [];
  });
  return (held) => {
    const byKey = new Map<Keyword, Spec[]>();
    for (const { key, spec } of keyed) byKey.set(key, [...(byKey.get(key) ?? []), spec(held)]);
    const map = byKey.size > 0 ? [mapSpec(parameter.form, byKey)] : [];
    return allOf([...map, ...whole.map((spec) => spec(held))]) ?? ANY;
  };
}
