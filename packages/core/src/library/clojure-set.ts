import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, MapValue } from "../values/map.ts";
import { items, toArray } from "../values/seq.ts";
import { type SetValue, setOf } from "../values/set.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown, truthy } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { conj, disj, into } from "./core/building.ts";
import { asEntry, contains, getAny } from "./core/lookups.ts";
import { assoc, dissoc, merge, selectKeys } from "./core/maps.ts";
import { holds, MANY, withMetaOf } from "./core/operands.ts";
import { keyedItems } from "./core/reduction.ts";
import { count, first, seqOf } from "./core/seqs.ts";
import type { Model } from "./model.ts";

// These functions do not check that they are given sets. What they do with other collections
// follows from which one they walk and which one they change, and programs come to rely on it.

function has(coll: Value, key: Value): boolean {
  const answer = contains(coll, key);
  if (isUnknown(answer)) throw UNDECIDED;
  return answer === true;
}

/** Of three or more, the last of the largest (or smallest) goes first. */
function led(sets: readonly Value[], direction: number): Value[] {
  if (sets.length < 3) return [...sets];
  const leader = sets.reduce((best, set) =>
    (count(set) - count(best)) * direction >= 0 ? set : best,
  );
  return [leader, ...sets.filter((set) => set !== leader)];
}

function union(...sets: Value[]): Value {
  const [a, b] = sets;
  if (a === undefined) return setOf([]);
  if (b === undefined || sets.length > 2) return led(sets, 1).reduce((all, set) => into(all, set));
  return count(a) < count(b) ? toArray(a).reduce(conj, b) : toArray(b).reduce(conj, a);
}

function without(set: Value, unwanted: (member: Value) => boolean): Value {
  return toArray(set).reduce((left, member) => (unwanted(member) ? disj(left, member) : left), set);
}

function common(a: Value, b: Value): Value {
  return count(b) < count(a) ? common(b, a) : without(a, (member) => !has(b, member));
}

function minus(a: Value, b: Value): Value {
  if (count(a) < count(b)) return without(a, (member) => has(b, member));
  return toArray(b).reduce((left, member) => disj(left, member), a);
}

function isSubset(a: Value, b: Value): boolean {
  return count(a) <= count(b) && toArray(a).every((member) => has(b, member));
}

function renameKeys(map: Value, renames: Value): Value {
  const all = toArray(renames).map(asEntry);
  let result = dissoc(map, ...all.map(({ key }) => key));
  for (const { key: old, value: name } of all) {
    if (has(map, old)) result = assoc(result, name, getAny(map, old));
  }
  return result;
}

function invert(map: Value): MapValue {
  let result = EMPTY_MAP;
  for (const [key, value] of keyedItems(map)) result = result.assoc(value, key);
  return result;
}

function eachRow(relation: Value, change: (row: Value) => Value): Value {
  return withMetaOf(relation, setOf(toArray(relation).map(change)));
}

function index(relation: Value, keys: Value): MapValue {
  let rows = EMPTY_MAP;
  for (const row of items(relation)) {
    const key = selectKeys(row, keys);
    rows = rows.assoc(key, conj(rows.lookup(key) ?? setOf([]), row));
  }
  return rows;
}

function columns(row: Value): SetValue {
  if (row !== null && !(row instanceof MapValue)) throw UNDECIDED;
  return setOf(row?.items().map((entry) => entry.key) ?? []);
}

/** The smaller relation is indexed, and the larger one's values win. */
function join(left: Value, right: Value, renames?: Value): Value {
  if (renames === undefined && !(truthy(seqOf(left)) && truthy(seqOf(right)))) return setOf([]);
  const inOrder = count(left) <= count(right);
  const [small, large] = inOrder ? [left, right] : [right, left];
  const link = renames !== undefined && inOrder ? invert(renames) : (renames ?? null);
  const natural = renames === undefined && common(columns(first(left)), columns(first(right)));
  const rows = index(small, natural || columns(invert(link)));
  const joined: Value[] = [];
  for (const row of items(large)) {
    const key = natural
      ? selectKeys(row, natural)
      : renameKeys(selectKeys(row, columns(link)), link);
    for (const match of items(rows.lookup(key) ?? null)) joined.push(merge(match, row));
  }
  return setOf(joined);
}

/** A set, unless an argument that may be returned is something else. */
function likeArguments(args: readonly Value[]): Kind {
  return args.reduce<Kind>((kind, set) => kind | (kindOf(set) & (Kind.coll | Kind.nil)), Kind.set);
}

export const clojureSet: Model = {
  namespaces: ["clojure.set"],
  complete: true,
  functions: {
    union: { arity: [0, MANY], returns: likeArguments, call: union },
    intersection: {
      arity: [1, MANY],
      returns: likeArguments,
      call: (...sets) => led(sets, -1).reduce(common),
    },
    difference: {
      arity: [1, MANY],
      returns: (args) => likeArguments(args.slice(0, 1)),
      call: (...sets) => sets.reduce(minus),
    },
    select: {
      arity: 2,
      returns: (args) => likeArguments(args.slice(1)),
      call: (predicate, set) => without(set, (member) => !holds(predicate, member)),
    },
    "subset?": { arity: 2, returns: Kind.boolean, call: isSubset },
    "superset?": { arity: 2, returns: Kind.boolean, call: (a, b) => isSubset(b, a) },
    "rename-keys": {
      arity: 2,
      returns: ([map = null]) => Kind.map | (kindOf(map) & Kind.nil),
      call: renameKeys,
    },
    "map-invert": { arity: 1, returns: Kind.map, call: invert },
    project: {
      arity: 2,
      returns: Kind.set,
      call: (relation, keys) => eachRow(relation, (row) => selectKeys(row, keys)),
    },
    rename: {
      arity: 2,
      returns: Kind.set,
      call: (relation, renames) => eachRow(relation, (row) => renameKeys(row, renames)),
    },
    index: { arity: 2, returns: Kind.map, call: index },
    join: { arity: [2, 3], returns: Kind.set, call: join },
  },
};
