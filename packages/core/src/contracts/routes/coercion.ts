import { inVectorSyntax } from "../../library/malli/lite.ts";
import { specOf } from "../../specs/coerce.ts";
import { kindOfSpec } from "../../specs/kinds.ts";
import { corePredicate } from "../../specs/predicates.ts";
import { resolved } from "../../specs/registry.ts";
import { rewritten } from "../../specs/rewrite.ts";
import { isMapSchema, textOf } from "../../specs/schema/syntax.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import type { KeyEntry, Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { SetValue } from "../../values/set.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { openKeys } from "./route.ts";
import type { Source } from "./wire.ts";

/** How one of reitit's coercions reads a route's schemas. */
export interface Coercion {
  read(model: Value): Spec;
  /** What a handler may be given. */
  request(spec: Spec, source: Source): Spec;
  /** What a handler may give back. */
  response(spec: Spec): Spec;
}

/** Malli's coercion strips the keys that a map does not list, and fills in defaults. */
function decoded(spec: Spec): Spec {
  if (spec.type === "nilable" && spec.hasDefault) return { ...spec.spec, hasDefault: true };
  if (spec.type !== "keys") return spec;
  const entries = spec.entries.map((entry): KeyEntry => {
    const { hasDefault } = entry.spec;
    return hasDefault ? { ...entry, required: true } : entry;
  });
  return { ...spec, entries, closed: !spec.staysOpen && !spec.rest };
}

function isScalar(spec: Spec): boolean {
  const isLeaf = spec.type === "predicate" || spec.type === "range" || spec.type === "enum";
  return isLeaf && (kindOfSpec(spec) & Kind.map) === 0;
}

/** A response is decoded in the same way, before it is validated. */
function beforeDecoding(spec: Spec): Spec {
  const { text, hasDefault } = spec;
  let loose = spec;
  if (spec.type === "keys") {
    const entries = spec.entries.map((one) => ({
      ...one,
      required: one.required && !one.spec.hasDefault,
    }));
    loose = { ...spec, entries, closed: false, rest: undefined };
  }
  // Entries that do not fit are stripped too.
  if (spec.type === "map-of") loose = { ...corePredicate("map?"), text };
  // A collection whose items are decoded is rebuilt: a seq of maps passes `[:vector [:map …]]`.
  if (spec.type === "collection" && !isScalar(spec.item))
    loose = { ...spec, kind: spec.kind | Kind.sequential | Kind.set };
  if (spec.type === "sequence") loose = { ...corePredicate("sequential?"), text };
  if (spec.type === "and") loose = withoutTestsOfWhole(spec);
  return hasDefault ? { type: "nilable", spec: loose, text, hasDefault } : loose;
}

/** In `[:and [:map …] [:fn test]]` the test sees the value after coercion, which gra does not compute. */
export function withoutTestsOfWhole(spec: Spec & { type: "and" }): Spec {
  const shapes = spec.parts.filter((part) => !["predicate", "range", "not"].includes(part.type));
  return shapes.length > 0 ? { ...spec, parts: shapes } : spec;
}

const malli: Coercion = {
  read: (model) => specOf("malli", inVectorSyntax(model)),
  request: (spec) => rewritten(spec, decoded),
  response: (spec) => rewritten(spec, beforeDecoding),
};

/** spec-tools' data specs: `{:id int? :tags [keyword?]}`. What its own functions make is unknown. */
function dataSpec(model: Value): Spec {
  spend(1);
  const text = textOf(model);
  if (model instanceof Vector && model.count === 1)
    return { type: "collection", item: dataSpec(model.at(0) ?? null), kind: Kind.coll, text };
  if (isMapSchema(model) && model.entries().every(({ key }) => key instanceof Keyword)) {
    const entries = model
      .entries()
      .map(({ key, value }) => ({ key, required: true, spec: dataSpec(value) }));
    return openKeys(entries, text);
  }
  const isData = model instanceof MapValue || model instanceof Vector || model instanceof SetValue;
  return isData ? { type: "unknown", text } : specOf("spec", model);
}

const clojureSpec: Coercion = { read: dataSpec, request: (spec) => spec, response: (spec) => spec };

export function opened(spec: Spec): Spec {
  return spec.type === "keys" ? { ...spec, closed: false } : spec;
}

const schema: Coercion = {
  read: (model) => plumaticSpec(model),
  request: (spec, source) => (source === "body" ? spec : rewritten(spec, opened)),
  response: (spec) => spec,
};

const COERCIONS = new Map([
  ["reitit.coercion.malli", malli],
  ["reitit.coercion.spec", clojureSpec],
  ["reitit.coercion.schema", schema],
]);

export const COERCION_NAMESPACES = [...COERCIONS.keys()];

/** Malli's options that change only how errors are told, and the others at their defaults. */
function changesNothing(key: Value, value: Value): boolean {
  const name = key instanceof Keyword ? key.full : "";
  if (/^(?:error-keys|encode-error)$/.test(name)) return true;
  if (/^(?:strip-extra-keys|default-values|validate|enabled|lite)$/.test(name))
    return value === true;
  if (name === "compile") return textOf(value) === "malli.util/closed-schema";
  return key === keyword("options") && value === null;
}

/** The coercion that route data names. Undefined for one that gra does not know exactly. */
export function coercionOf(value: Value): Coercion | undefined {
  if (!isUnknown(value)) return undefined;
  const [namespace = "", name] = value.origin.name.split("/");
  const found = COERCIONS.get(namespace);
  if (name === "coercion" && value.inputs.length === 0) return found;
  const [options = null, more] = value.inputs;
  if (name !== "create" || found !== malli || more !== undefined) return undefined;
  const isDefault =
    options === null ||
    (isMapSchema(options) &&
      options.entries().every(({ key, value: option }) => changesNothing(key, option)));
  return isDefault ? found : undefined;
}

/** The schemas that a route and its ancestors give for one thing. Maps are merged. */
export function merged(specs: readonly Spec[]): Spec {
  const [only] = specs;
  if (only && specs.length === 1) return only;
  const text = specs.map((spec) => spec.text).join(" and ");
  const maps = specs.map(resolved);
  if (!maps.every((map) => map.type === "keys") || maps.some((map) => map.rest || map.condition))
    return { type: "unknown", text };
  const entries = new Map<Value, KeyEntry>();
  for (const entry of maps.flatMap((map) => map.entries)) {
    // How two schemas of one key are merged depends on the library and its version.
    const spec: Spec = entries.has(entry.key)
      ? { type: "unknown", text, hasDefault: true }
      : entry.spec;
    entries.set(entry.key, { ...entry, spec });
  }
  const closed = maps.every((map) => map.closed);
  const staysOpen = maps.some((map) => map.staysOpen);
  return {
    type: "keys",
    flavour: "malli",
    entries: [...entries.values()],
    closed,
    staysOpen,
    text,
  };
}
