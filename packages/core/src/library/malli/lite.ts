import { schemaOf } from "../../specs/malli/translate.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { run, spend } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Model } from "../model.ts";
import { given } from "./core.ts";

const OPTIONS = "malli.experimental.lite/*options*";
const OPTIONAL = keyword("malli.experimental.lite/optional");

/** In the lite syntax `{:id int?}` stands for `[:map [:id int?]]`, at any depth. */
export function inVectorSyntax(lite: Value): Value {
  spend(1);
  if (isUnknown(lite)) throw UNDECIDED;
  if (!(lite instanceof MapValue)) return lite;
  const entries = lite.items().map(({ key, value }) => {
    const optional = value instanceof MapValue ? get(value, OPTIONAL) : null;
    if (optional === null) return new Vector([key, inVectorSyntax(value)]);
    return new Vector([key, mapOf([[keyword("optional"), true]]), inVectorSyntax(optional)]);
  });
  return new Vector([keyword("map"), ...entries]);
}

function liteSchema(lite: Value): Value {
  return schemaOf(given(inVectorSyntax(lite), run.bindings.get(OPTIONS) ?? null));
}

function composite(type: string, arity: NativeDefinition["arity"]): NativeDefinition {
  const call = (...parts: Value[]) =>
    liteSchema(new Vector([keyword(type), ...parts.map(inVectorSyntax)]));
  return { arity, returns: Kind.object, call };
}

const ANY_COUNT = [0, Number.POSITIVE_INFINITY] as const;

export const malliLite: Model = {
  namespaces: ["malli.experimental.lite"],
  functions: {
    schema: { arity: 1, returns: Kind.object, call: liteSchema },
    optional: { arity: 1, returns: Kind.map, call: (lite) => mapOf([[OPTIONAL, lite]]) },
    maybe: composite("maybe", 1),
    set: composite("set", 1),
    vector: composite("vector", 1),
    "map-of": composite("map-of", 2),
    tuple: composite("tuple", ANY_COUNT),
    and: composite("and", ANY_COUNT),
    or: composite("or", ANY_COUNT),
  },
};
