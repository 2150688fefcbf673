import type { Functions } from "../../library/model.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { resultOrThrown } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { assertionError, core, isTrue } from "../natives.ts";

const INVALID = keyword("invalid");
const EXTRA = keyword("extra");

function asMap(value: Value): MapValue {
  if (value instanceof MapValue) return value;
  throw isUnknown(value) ? UNDECIDED : assertionError("Assert failed: a pack is a map");
}

/** A predicate that throws has refused the value. */
function passes(predicate: Value, value: Value): boolean {
  return resultOrThrown(() => isTrue(call(predicate, [value]))) === true;
}

function extraEntries(pack: MapValue, value: Value): Value[] {
  if (isUnknown(value)) throw UNDECIDED;
  return value instanceof MapValue ? value.items().filter(({ key }) => !pack.entry(key)) : [];
}

function fits(pack: MapValue, value: Value, closed: boolean): boolean {
  if (closed && extraEntries(pack, value).length > 0) return false;
  return pack.items().every(({ key, value: part }) => {
    const found = get(value, key);
    return part instanceof MapValue ? fits(part, found, closed) : passes(part, found);
  });
}

/** Entries `[key value]`; under a nested pack, `[key entries]`. */
function explain(pack: MapValue, value: Value): { invalid: Value[]; extra: Value[] } {
  const extra = extraEntries(pack, value);
  if (!(value instanceof MapValue)) {
    return { invalid: pack.items().map(({ key }) => new Vector([key, null])), extra };
  }
  const invalid: Value[] = [];
  for (const { key, value: part } of pack.items()) {
    const found = get(value, key);
    if (part instanceof MapValue) {
      const nested = explain(part, found);
      if (nested.invalid.length > 0) invalid.push(new Vector([key, new Vector(nested.invalid)]));
      if (nested.extra.length > 0) extra.push(new Vector([key, new Vector(nested.extra)]));
    } else if (!passes(part, found)) {
      invalid.push(new Vector([key, found]));
    }
  }
  return { invalid, extra };
}

export function explainPack(pack: Value, value: Value): MapValue {
  const { invalid, extra } = explain(asMap(pack), value);
  return mapOf([
    [INVALID, new Vector(invalid)],
    [EXTRA, new Vector(extra)],
  ]);
}

function isExplanation(value: Value): boolean {
  if (!(value instanceof MapValue) || value.count !== 2) return false;
  return [INVALID, EXTRA].every((key) => isTrue(core("vector?", get(value, key))));
}

function listsNothing(explanation: Value, keys: readonly Value[]): boolean {
  if (!isExplanation(explanation)) throw assertionError("Assert failed: not an explanation");
  return keys.every((key) => isTrue(core("empty?", get(explanation, key))));
}

/** The predicates or the defaults of a map from keys to `[predicate default]`. */
function column(map: Value, index: number): MapValue {
  return mapOf(
    asMap(map)
      .items()
      .map(({ key, value }) => [key, core("nth", value, index)]),
  );
}

function isPairMap(map: Value): boolean {
  const isPair = (value: Value) => {
    if (isUnknown(value)) throw UNDECIDED;
    return (
      value instanceof Vector && value.count === 2 && isTrue(core("ifn?", value.at(0) ?? null))
    );
  };
  return map instanceof MapValue && map.items().every(({ value }) => isPair(value));
}

const returns = Kind.boolean;

export const packFunctions: Functions = {
  "pack?": { arity: 3, returns, call: (pack, v, closed) => fits(asMap(pack), v, isTrue(closed)) },
  "as-pack?": { arity: 2, returns, call: (pack, value) => fits(asMap(pack), value, false) },
  "is-pack?": { arity: 2, returns, call: (pack, value) => fits(asMap(pack), value, true) },
  "no-extra-keys?": {
    arity: 2,
    returns,
    call: (pack, value) => extraEntries(asMap(pack), value).length === 0,
  },
  "explain-pack": { arity: 2, returns: Kind.map, call: explainPack },
  "explanation?": { arity: 1, returns, call: isExplanation },
  "explained-as-pack?": { arity: 1, returns, call: (found) => listsNothing(found, [INVALID]) },
  "explained-is-pack?": {
    arity: 1,
    returns,
    call: (found) => listsNothing(found, [INVALID, EXTRA]),
  },
  "make-defpack-map": { arity: 1, returns: Kind.map, call: (map) => column(map, 0) },
  "make-defaults-map": { arity: 1, returns: Kind.map, call: (map) => column(map, 1) },
  "valid-defpacked-map?": { arity: 1, returns, call: isPairMap },
};
