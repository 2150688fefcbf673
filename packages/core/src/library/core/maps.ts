import { illegalArgument } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_HASH_MAP, EMPTY_MAP, HashMap, MapValue, OpenMap } from "../../values/map.ts";
import { spend } from "../../values/run.ts";
import { items, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { EMPTY_VECTOR, indexOfKey, MapEntry, SubVector, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { conj, put } from "./building.ts";
import { asEntry, find, getAny } from "./lookups.ts";
import { asMap, asOpenAs, opened, selectOpen } from "./open-maps.ts";
import { MANY, notA, onJvm, outOfBounds, pairs, unknownFrom, withMetaOf } from "./operands.ts";
import { keyedItems } from "./reduction.ts";

const ASSOCIATIVE = Kind.map | Kind.vector | Kind.nil;

/** The kind of what `assoc` gives: only a map takes a key that is not an integer. */
function assocKind(coll: Value, key: Value): Kind {
  const kind = kindOf(coll);
  const vector = kindOf(key) & Kind.integer ? kind & Kind.vector : 0;
  if (kind === Kind.object) return Kind.some;
  return (kind & (Kind.map | Kind.nil) ? Kind.map : 0) | vector || Kind.vector;
}

export function assoc(coll: Value, key: Value, value: Value): Value {
  if (coll instanceof MapValue) return put(coll, key, value);
  if (coll === null) return put(EMPTY_MAP, key, value);
  if (coll instanceof Vector) {
    const index = indexOfKey(key);
    if (index === undefined) throw illegalArgument("Key must be integer");
    // A subvector adds its offset before it checks the index.
    if (index < 0 && coll instanceof SubVector) throw UNDECIDED;
    if (index < 0 || index > coll.count) throw outOfBounds();
    return coll.assoc(index, value);
  }
  if (isUnknown(coll) && coll.kind & ASSOCIATIVE) {
    const kind = assocKind(coll, key);
    if (kind === Kind.map && !isUnknown(key)) return put(opened(coll), key, value);
    return unknownFrom(kind, [coll, key, value]);
  }
  throw notA(coll, "a map or vector", ASSOCIATIVE);
}

function assocAll(coll: Value, key: Value, value: Value, ...more: Value[]): Value {
  const result = assoc(coll, key, value);
  if (more.length === 0) return result;
  if (more.length % 2 === 1) {
    throw onJvm(illegalArgument("assoc expects even number of arguments after map/vector"));
  }
  return pairs(more).reduce((map, [k, v]) => assoc(map, k, v), result);
}

export function dissoc(coll: Value, ...keys: Value[]): Value {
  if (coll === null || keys.length === 0) return coll;
  // An Unknown that may be nil may stay nil, so it cannot stand as a map.
  const map = kindOf(coll) & Kind.nil ? undefined : asMap(coll);
  if (!map) throw notA(coll, "a map", Kind.map | Kind.nil);
  return keys.reduce<MapValue>((result, key) => result.dissoc(key), map);
}

/** Below the top, an unknown key leaves only that level unknown. */
function updateAt(coll: Value, path: readonly Value[], change: (old: Value) => Value): Value {
  const [key = null, ...deeper] = path;
  spend(path.length);
  const old = getAny(coll, key);
  const value = deeper.length > 0 ? updateAt(old, deeper, change) : change(old);
  if (!isUnknown(key) || (kindOf(coll) & ASSOCIATIVE) === 0) return assoc(coll, key, value);
  return unknownFrom(assocKind(coll, key), [coll, key, value]);
}

/** What the other arguments of `merge` are added to. */
function mergeBase(base: Value): Value {
  if (base === null || base === false) return EMPTY_MAP;
  return isUnknown(base) && base.kind & (Kind.map | Kind.nil) ? opened(base) : base;
}

export function merge(base: Value = null, ...others: Value[]): Value {
  if (others.length === 0) return base === false ? null : base;
  const all = [base, ...others];
  if (all.every((map) => map === null || map === false)) return null;
  if (all.every((map) => kindOf(map) & Kind.falsy)) throw UNDECIDED;
  return others.reduce(conj, mergeBase(base));
}

function mergeWith(combine: Value, ...maps: Value[]): Value {
  if (maps.every((map) => map === null || map === false)) return null;
  if (maps.some(isUnknown)) throw UNDECIDED;
  return maps.reduce((left, right) => {
    let result = left === null || left === false ? EMPTY_MAP : left;
    for (const item of items(right)) {
      const { key, value } = asEntry(item);
      if (!(result instanceof MapValue)) throw UNDECIDED;
      const old = result.lookup(key);
      result = result.assoc(key, old === undefined ? value : call(combine, [old, value]));
    }
    return result instanceof MapValue && !result.open ? asOpenAs(right, result) : result;
  });
}

export function selectKeys(coll: Value, keys: Value): Value {
  const open = isUnknown(coll) && coll.kind & (Kind.map | Kind.nil) ? opened(coll) : coll;
  if (open instanceof OpenMap) return withMetaOf(coll, selectOpen(open, toArray(keys)));
  let result = EMPTY_MAP;
  for (const key of items(keys)) {
    const entry = find(open, key);
    if (entry instanceof MapEntry) result = result.assoc(entry.key, entry.value);
  }
  return withMetaOf(coll, result);
}

function updateVals(coll: Value, change: Value): Value {
  if (coll instanceof Vector && coll.className === EMPTY_VECTOR.className) {
    return withMetaOf(coll, new Vector(Array.from(coll.items(), (item) => call(change, [item]))));
  }
  if (kindOf(coll) & (Kind.vector | Kind.set)) throw UNDECIDED;
  const source = coll instanceof OpenMap ? coll.known : coll;
  let result = source instanceof HashMap ? EMPTY_HASH_MAP : EMPTY_MAP;
  for (const [key, value] of keyedItems(coll)) result = result.assoc(key, call(change, [value]));
  return withMetaOf(coll, asOpenAs(coll, result));
}

function updateKeys(coll: Value, change: Value): Value {
  let result = EMPTY_MAP;
  for (const [key, value] of keyedItems(coll)) result = result.assoc(call(change, [key]), value);
  return withMetaOf(coll, result);
}

/** `some-vals`: nil where no entry is left. */
function someVals(coll: Value): Value {
  let result: Value = null;
  for (const [key, value] of keyedItems(coll)) {
    if (value === null) continue;
    if (kindOf(value) & Kind.nil) throw UNDECIDED;
    result = assoc(result, key, value);
  }
  return result;
}

function pathKind([coll = null, path = null]: readonly Value[]): Kind {
  const key = path instanceof Vector ? (path.at(0) ?? null) : 0;
  return assocKind(coll, key);
}

const keyKind = ([coll = null, key = null]: readonly Value[]) => assocKind(coll, key);

/** What `merge` gives if it is given maps: nil only if all of them may be. */
function mergedKind(maps: readonly Value[]): Kind {
  const base = kindOf(maps[0] ?? null);
  const kind = base & (Kind.map | Kind.falsy) ? Kind.map : Kind.some;
  return maps.every((map) => kindOf(map) & Kind.falsy) ? kind | Kind.nil : kind;
}

export const mapFunctions: Functions = {
  assoc: { arity: [3, MANY], returns: keyKind, lenient: true, call: assocAll },
  dissoc: {
    arity: [1, MANY],
    returns: ([coll = null]) => Kind.map | (kindOf(coll) & Kind.nil),
    lenient: true,
    call: dissoc,
  },
  "assoc-in": {
    arity: 3,
    returns: pathKind,
    lenient: true,
    call: (coll, path, value) => updateAt(coll, pathOf(path), () => value),
  },
  update: {
    arity: [3, MANY],
    returns: keyKind,
    lenient: true,
    call: (coll, key, f, ...args) => assoc(coll, key, call(f, [getAny(coll, key), ...args])),
  },
  "update-in": {
    arity: [3, MANY],
    returns: pathKind,
    lenient: true,
    call: (coll, path, f, ...args) =>
      updateAt(coll, pathOf(path), (old) => call(f, [old, ...args])),
  },
  merge: { arity: [0, MANY], returns: mergedKind, lenient: true, call: merge },
  "merge-with": {
    arity: [1, MANY],
    returns: (args) => mergedKind(args.slice(1)),
    lenient: true,
    call: mergeWith,
  },
  "select-keys": { arity: 2, returns: Kind.map, lenient: true, call: selectKeys },
  "update-vals": {
    arity: 2,
    returns: ([coll = null]) => Kind.map | (kindOf(coll) === Kind.vector ? Kind.vector : 0),
    lenient: true,
    call: updateVals,
  },
  "some-vals": { arity: 1, returns: Kind.map | Kind.nil, call: someVals },
  "update-keys": { arity: 2, returns: Kind.map, lenient: true, call: updateKeys },
};

function pathOf(path: Value): readonly Value[] {
  return path instanceof Vector ? path.array : toArray(path);
}
