import type { Model } from "../../library/model.ts";
import { recordOf } from "../../library/polymorphism/record.ts";
import { specOf } from "../../specs/coerce.ts";
import { explicitKey, fieldOf, isMapSchema, textOf } from "../../specs/schema/syntax.ts";
import type { KeyEntry, Shape, Spec } from "../../specs/spec.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { SetValue } from "../../values/set.ts";
import { isUnknown, type Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";

// spec-tools' data specs: `{:id int? (ds/opt :tags) [keyword?]}`.

const UNKNOWN: Shape = { type: "unknown" };

function wrapper(name: string, field: string): NativeDefinition {
  const type = { className: `spec_tools.data_spec.${name}`, fields: [field], implementations: [] };
  return { arity: 1, lenient: true, returns: Kind.map, call: (value) => recordOf(type, [value]) };
}

function isWrapped(value: Value, name: string): boolean {
  const isRecord = value instanceof MapValue && "userType" in value;
  return isRecord && value.className === `spec_tools.data_spec.${name}`;
}

/** compojure-api also takes the keys of Plumatic Schema. */
function keyOf(key: Value): Omit<KeyEntry, "spec"> | undefined {
  const required = isWrapped(key, "RequiredKey");
  if (required || isWrapped(key, "OptionalKey")) return { key: fieldOf(key, "k"), required };
  return explicitKey(key);
}

function mapShape(model: MapValue, strips: boolean): Shape {
  const [only, other] = model.entries();
  if (only && !other && !keyOf(only.key))
    return { type: "map-of", key: dataSpec(only.key), value: dataSpec(only.value) };
  const entries: KeyEntry[] = [];
  for (const { key, value } of model.entries()) {
    const listed = keyOf(key);
    if (!(listed?.key instanceof Keyword)) return UNKNOWN;
    entries.push({ ...listed, spec: dataSpec(value, strips) });
  }
  return { type: "keys", flavour: "malli", entries, closed: strips && entries.length > 0 };
}

/** The options of `st/spec` and `ds/spec` that leave the spec to say what passes. */
const DESCRIPTIVE = /^(?:spec|name|description|reason|(?:swagger|json-schema|openapi)\/.*)$/;

/** `(st/spec int? {…})`, `(ds/spec ::name {…})`, or either with a map that has a `:spec`. */
function shapeOfCall({ inputs: [first = null, second], origin, operation }: Unknown): Shape {
  const name = operation ?? origin.name;
  const isData = name === "spec-tools.data-spec/spec";
  if (!isData && name !== "spec-tools.core/spec") return UNKNOWN;
  if (isData && second !== undefined) return dataSpec(second);
  const options = second ?? first;
  const describes = ({ key }: { key: Value }) =>
    key instanceof Keyword && DESCRIPTIVE.test(key.full);
  if (!isMapSchema(options) || !options.entries().every(describes)) return UNKNOWN;
  const spec = second === undefined ? fieldOf(first, "spec") : first;
  if (spec === null) return UNKNOWN;
  return isData ? dataSpec(spec) : specOf("spec", spec);
}

function shapeOf(model: Value, strips: boolean): Shape {
  if (isUnknown(model)) return shapeOfCall(model);
  if (isMapSchema(model)) return mapShape(model, strips);
  const inner = fieldOf(model, "v");
  if (isWrapped(model, "Maybe")) return { type: "nilable", spec: dataSpec(inner) };
  if (isWrapped(model, "Or") && isMapSchema(inner)) {
    const options = inner.entries().map(({ key, value }) => ({ tag: key, spec: dataSpec(value) }));
    return { type: "or", options };
  }
  const [item, second] = model instanceof Vector || model instanceof SetValue ? model.parts() : [];
  if (item === undefined || second !== undefined) return UNKNOWN;
  // Any collection passes either, and coercion makes a set of what a client sends for `#{…}`.
  const kinds = model instanceof SetValue ? { kind: Kind.set, tolerated: Kind.coll } : {};
  return { type: "collection", item: dataSpec(item, strips), kind: Kind.coll, ...kinds };
}

/** With `strips`, coercion takes the keys that a map does not list out of it. */
export function dataSpec(model: Value, strips = false): Spec {
  spend(1);
  const isData = [MapValue, Vector, SetValue].some((type) => model instanceof type);
  if (!isData && !isUnknown(model)) return specOf("spec", model);
  return { ...shapeOf(model, strips), text: textOf(model) };
}

export const dataSpecModels: readonly Model[] = [
  {
    namespaces: ["spec-tools.data-spec"],
    functions: {
      opt: wrapper("OptionalKey", "k"),
      req: wrapper("RequiredKey", "k"),
      maybe: wrapper("Maybe", "v"),
      or: wrapper("Or", "v"),
    },
    otherFunctions: ["spec"],
  },
  { namespaces: ["spec-tools.core"], otherFunctions: ["spec"] },
];
