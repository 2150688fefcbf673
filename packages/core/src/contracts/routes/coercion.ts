import { inVectorSyntax } from "../../library/malli/lite.ts";
import { specOf } from "../../specs/coerce.ts";
import { kindOfSpec } from "../../specs/kinds.ts";
import { corePredicate } from "../../specs/predicates.ts";
import { resolved } from "../../specs/registry.ts";
import { rewritten } from "../../specs/rewrite.ts";
import { allOf } from "../../specs/schema/choices.ts";
import { isMapSchema, textOf } from "../../specs/schema/syntax.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import type { KeyEntry, Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { OpenMap } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { MapEntry } from "../../values/vector.ts";
import { dataSpec } from "./data-spec.ts";
import type { Source } from "./wire.ts";

/** How a coercion reads a route's schemas. */
export interface Coercion {
  read(model: Value, isOfRequest: boolean): Spec;
  /** What a handler may be given. */
  request(spec: Spec, source: Source): Spec;
  /** What a handler may give back. Absent where gra cannot tell. */
  readonly response: ((spec: Spec) => Spec) | undefined;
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

const clojureSpec: Coercion = { read: dataSpec, request: (spec) => spec, response: (spec) => spec };

export function opened(spec: Spec): Spec {
  return spec.type === "keys" ? { ...spec, closed: false } : spec;
}

/** Schema's coercers give a vector for whatever passes `[X]`, and so `[]` for nil. */
export function rebuilt(spec: Spec): Spec {
  if (spec.type === "sequence")
    return { ...allOf([spec, corePredicate("vector?")]), text: spec.text };
  const inner = spec.type === "nilable" ? spec.spec : undefined;
  const isSequenceSchema = inner?.type === "collection" && inner.kind === Kind.sequential;
  return isSequenceSchema ? { ...inner, kind: Kind.vector } : spec;
}

const schema: Coercion = {
  read: (model) => plumaticSpec(model),
  request: (spec, source) =>
    rewritten(spec, (part) => rebuilt(source === "body" ? part : opened(part))),
  response: (spec) => spec,
};

const COERCIONS = new Map([
  ["reitit.coercion.malli", malli],
  ["reitit.coercion.spec", clojureSpec],
  ["reitit.coercion.schema", schema],
]);

export const COERCION_NAMESPACES = [...COERCIONS.keys()];

/** Malli's options that change only how errors are told, and the others at their defaults. */
function changesNothing(name: string, value: Value): boolean {
  if (/^(?:error-keys|encode-error)$/.test(name)) return true;
  if (/^(?:strip-extra-keys|default-values|validate|enabled|lite)$/.test(name))
    return value === true;
  if (name === "compile") return textOf(value) === "malli.util/closed-schema";
  return name === "options" && value === null;
}

/** The options under which the parameters still satisfy their schemas, but may have other keys. */
function keepsSchemas(name: string, value: Value): boolean {
  if (name === "compile") return textOf(value) === "malli.util/open-schema";
  return /^(?:strip-extra-keys|default-values|transformers)$/.test(name);
}

/** The options that a map sets, if any others are those of `default-options`. */
function optionsIn(options: Value): readonly MapEntry[] | undefined {
  if (options === null) return [];
  if (isMapSchema(options)) return options.entries();
  const others = options instanceof OpenMap ? options.lookup(keyword("enabled")) : options;
  if (!isUnknown(others) || others.origin.name !== "reitit.coercion.malli/default-options")
    return undefined;
  if (options instanceof OpenMap) return options.entries();
  return others.inputs.length === 0 ? [] : undefined;
}

function malliWith(options: Value): Coercion | undefined {
  const changes = optionsIn(options)
    ?.map(({ key, value }) => [key instanceof Keyword ? key.full : "", value] as const)
    .filter(([name, value]) => !changesNothing(name, value));
  if (!changes?.every(([name, value]) => keepsSchemas(name, value))) return undefined;
  if (changes.length === 0) return malli;
  return {
    read: malli.read,
    request: (spec) => rewritten(spec, (part) => opened(decoded(part))),
    // A transformer of the project's own may make anything of a response.
    response: changes.some(([name]) => name === "transformers") ? undefined : malli.response,
  };
}

/** The coercion that route data names. Undefined for one that gra does not know well enough. */
export function coercionOf(value: Value): Coercion | undefined {
  if (!isUnknown(value) || value.operation !== undefined) return undefined;
  const [namespace = "", name] = value.origin.name.split("/");
  const found = COERCIONS.get(namespace);
  if (name === "coercion" && value.inputs.length === 0) return found;
  const [options = null, more] = value.inputs;
  const isCreated = name === "create" && found === malli && more === undefined;
  return isCreated ? malliWith(options) : undefined;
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
