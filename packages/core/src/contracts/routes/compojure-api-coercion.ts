import { kindOfSpec } from "../../specs/kinds.ts";
import { corePredicate } from "../../specs/predicates.ts";
import { rewritten } from "../../specs/rewrite.ts";
import { anyOf } from "../../specs/schema/choices.ts";
import { isMapSchema } from "../../specs/schema/syntax.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import type { Spec } from "../../specs/spec.ts";
import { childrenOf } from "../../specs/walk.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword } from "../../values/names.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { keywordSchema } from "../schema/constructors.ts";
import { type Coercion, opened, rebuilt, withoutTestsOfWhole } from "./coercion.ts";
import { dataSpec } from "./data-spec.ts";

/** Version 1 coerces a response as it would JSON, so that a string may stand for a keyword or a date. */
function beforeCoercion(spec: Spec): Spec {
  const { text } = spec;
  switch (spec.type) {
    case "collection":
      return spec.kind === Kind.set ? { ...spec, kind: Kind.set | Kind.sequential } : spec;
    case "and":
      return withoutTestsOfWhole(spec);
    case "enum":
    case "predicate": {
      const kind = kindOfSpec(spec);
      if (spec.type === "predicate" && (kind & ~Kind.number) === 0)
        return { ...corePredicate("number?"), text };
      const isReadFromText =
        kind & (Kind.keyword | Kind.uuid | Kind.inst | Kind.regex | Kind.object);
      return isReadFromText
        ? { ...anyOf([spec, { ...corePredicate("string?"), text }]), text }
        : spec;
    }
    default:
      return spec;
  }
}

export const schemaCoercion: Coercion = {
  read: (model) => plumaticSpec(model),
  request: (spec, source) => rewritten(source === "body" ? spec : opened(spec), rebuilt),
  response: (spec) => rewritten(spec, beforeCoercion),
};

/** `:query-params` and its kin give a map schema with a `s/Keyword` for the other keys, in any coercion. */
export const specCoercion: Coercion = {
  read: (model) => dataSpec(isMapSchema(model) ? model.dissoc(keywordSchema()) : model),
  request: (spec) => spec,
  response: (spec) => spec,
};

export function hasMistake(root: Spec): boolean {
  const all = new Set([root]);
  for (const spec of all) for (const child of childrenOf(spec)) all.add(child);
  return [...all].some((spec) => spec.type === "unknown" && spec.mistake);
}

/** Whether a schema is or holds the name of a spec, which only spec coercion can read. */
export function namesSpec(model: Value): boolean {
  if (model instanceof Vector) return model.array.some(namesSpec);
  if (isMapSchema(model)) return model.entries().some(({ value }) => namesSpec(value));
  return model instanceof Keyword && model.ns !== null;
}
