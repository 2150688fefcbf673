import { isMapSchema } from "../../specs/schema/syntax.ts";
import { EMPTY_MAP, type MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, type Value } from "../../values/value.ts";
import { handlerOf } from "./handler.ts";

// How reitit merges the data of a route with that of its ancestors.

/** The data of a route's ancestors, and then its own. */
export type Layers = readonly MapValue[];

/** Metadata such as `^:replace` changes how a value is merged. */
function flagOf(value: Value): string | undefined {
  const meta = (isObj(value) && value.meta) || null;
  if (!isMapSchema(meta)) return undefined;
  return ["replace", "displace", "prepend"].find((flag) => meta.lookup(keyword(flag)));
}

function plain(value: Value): Value {
  if (flagOf(value)) throw UNDECIDED;
  return value;
}

export function asData(value: Value): MapValue {
  if (value === null || value instanceof Keyword) return EMPTY_MAP;
  if (handlerOf(value)) return mapOf([[keyword("handler"), value]]);
  if (!isMapSchema(value) && !(value instanceof OpenMap)) throw UNDECIDED;
  plain(value);
  return value;
}

function givenAt(layers: Layers, key: Value): Value[] {
  return layers.map((layer) => layer.entry(key)?.value ?? null).filter((value) => value !== null);
}

export const valuesAt = (layers: Layers, key: Value) => givenAt(layers, key).map(plain);

export const under = (layers: Layers, key: Value): Layers => valuesAt(layers, key).map(asData);

/** The `:middleware` or `:interceptors` of a route, outermost first. */
export function chainAt(layers: Layers, key: Value): Value[] {
  const [first = null, ...others] = givenAt(layers, key);
  const listed = (some: Value) => (isUnknown(some) ? [some] : [...items(some)]);
  // The flag of the first vector would apply to its merge with the second.
  let chain = listed(others.length > 0 ? plain(first) : first);
  for (const next of others) {
    const flag = flagOf(next);
    if (flag === "replace") chain = listed(next);
    else if (flag === "prepend") chain = [...listed(next), ...chain];
    else if (flag === undefined) chain = [...chain, ...listed(next)];
  }
  return chain;
}
