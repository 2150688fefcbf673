import { corePredicate } from "../../specs/predicates.ts";
import { rewritten } from "../../specs/rewrite.ts";
import type { Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";

// A schema allows values that no request can carry. No sample may be one of those.

/** The parts of a request that a route can describe, with the keys that hold them before coercion. */
export const SOURCES = {
  path: "path-params",
  query: "query-params",
  form: "form-params",
  header: "headers",
  body: "body-params",
} as const;

export type Source = keyof typeof SOURCES;

/** JSON has one kind of sequence. */
function inBody(spec: Spec): Spec {
  if (spec.type !== "collection" || !(spec.kind & Kind.vector)) return spec;
  return { ...spec, kind: Kind.vector };
}

/** Text holds no nil, and a collection is a key that is repeated. */
function inText(spec: Spec): Spec {
  if (spec.type === "nilable") return spec.spec;
  if (spec.type !== "collection") return spec;
  return inBody({ ...spec, min: Math.min(Math.max(spec.min ?? 0, 2), spec.max ?? Infinity) });
}

/** An empty segment matches no route. */
function inPath(spec: Spec): Spec {
  const { text } = spec;
  if (spec.type === "range" && spec.of === "string")
    return { ...spec, min: Math.max(spec.min ?? 0, 1) };
  const isString = spec.type === "predicate" && spec.name === corePredicate("string?").name;
  return isString ? { type: "range", of: "string", min: 1, text } : inText(spec);
}

export function asSent(source: Source, spec: Spec): Spec {
  if (source === "body") return rewritten(spec, inBody);
  return rewritten(spec, source === "path" ? inPath : inText);
}
