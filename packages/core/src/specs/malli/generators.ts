import { call } from "../../values/fn.ts";
import { keyword } from "../../values/names.ts";
import { toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Generator, generatorOf, pick, sampleOf } from "../generator.ts";
import type { Spec } from "../spec.ts";
import { isCallable } from "./scalars.ts";
import { propertyOf, type SchemaNode } from "./schema.ts";
import { shapeOf, translate } from "./translate.ts";

/** The generator that a schema's `:gen/*` properties describe. `plain` is the schema without it. */
export function generatorFrom(node: SchemaNode, plain: Spec): Spec["generator"] {
  const source = sourceOf(node, plain);
  const transform = propertyOf(node, "gen/fmap");
  if (transform === null) return source;
  return () =>
    new Generator((chance) => {
      if (!isCallable(transform) || isUnknown(transform)) throw UNDECIDED;
      return call(transform, [sampleOf(source?.() ?? generatorOf(plain), chance)]);
    });
}

function sourceOf(node: SchemaNode, plain: Spec): (() => Value) | undefined {
  const { properties, scope } = node;
  const constant = properties?.entry(keyword("gen/return"));
  if (constant) return () => new Generator(() => constant.value);
  const elements = propertyOf(node, "gen/elements");
  if (elements !== null) return () => new Generator((chance) => pick(toArray(elements), chance));
  const data = propertyOf(node, "gen/schema");
  if (data !== null) return () => generatorOf(translate({ data, scope }));
  const own = propertyOf(node, "gen/gen");
  if (own !== null) return () => own;
  let narrowed = properties;
  for (const limit of ["min", "max"]) {
    const value = propertyOf(node, `gen/${limit}`);
    if (value !== null && narrowed) narrowed = narrowed.assoc(keyword(limit), value);
  }
  if (narrowed === properties) return undefined;
  const spec: Spec = { ...shapeOf({ ...node, properties: narrowed }), text: plain.text };
  return () => generatorOf(spec);
}
