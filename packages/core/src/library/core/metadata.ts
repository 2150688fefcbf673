import { absorb } from "../../values/cell.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { OpenMap } from "../../values/map.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { MANY, metaOf, notA, onJvm, unknownFrom } from "./operands.ts";

const CARRIES_META = Kind.coll | Kind.symbol | Kind.fn;

/** A map that came from outside may have any metadata. */
function meta(value: Value): Value {
  if (value instanceof OpenMap && value.meta === undefined) {
    return unknownFrom(Kind.map | Kind.nil, [value]);
  }
  return metaOf(value);
}

function withMeta(value: Value, data: Value): Value {
  if ((kindOf(data) & (Kind.map | Kind.nil)) === 0) throw onJvm(notA(data, "a map", Kind.map));
  if (isObj(value) && value.withMeta && !(value instanceof MapEntry)) return value.withMeta(data);
  if (isUnknown(value) && value.kind & CARRIES_META) {
    absorb([data], value.origin);
    const copy = value.derive(value.kind & (CARRIES_META | Kind.object));
    copy.behaviour = value.behaviour;
    copy.satisfies = value.satisfies;
    return copy;
  }
  throw onJvm(notA(value, "a collection, symbol or function", CARRIES_META));
}

const sameKind = ([value = null]: readonly Value[]) =>
  kindOf(value) & CARRIES_META ? kindOf(value) : Kind.any;

export const metadataFunctions: Functions = {
  meta: { arity: 1, returns: Kind.map | Kind.nil, lenient: true, call: meta },
  "with-meta": { arity: 2, returns: sameKind, lenient: true, call: withMeta },
  "vary-meta": {
    arity: [2, MANY],
    returns: sameKind,
    lenient: true,
    call: (value, f, ...args) => withMeta(value, call(f, [meta(value), ...args])),
  },
};
