import { equals, hashOf } from "../../values/equality.ts";
import { failure, illegalArgument } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import {
  ArrayMap,
  EMPTY_HASH_MAP,
  EMPTY_MAP,
  HashMap,
  MapValue,
  OpenMap,
} from "../../values/map.ts";
import { Queue } from "../../values/queue.ts";
import { run, spend } from "../../values/run.ts";
import {
  Cons,
  EMPTY_LIST,
  items,
  LazySeq,
  List,
  list,
  Seq,
  seq,
  toArray,
} from "../../values/seq.ts";
import { SetValue, setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { SortedMap } from "../../values/sorted-map.ts";
import { isUnknown } from "../../values/unknown.ts";
import { classNameOf, kindOf, type Value } from "../../values/value.ts";
import { EMPTY_VECTOR, MapEntry, SHARED_FROM, SubVector, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { asMap, mergeOpen, opened } from "./open-maps.ts";
import { closure, MANY, notA, onJvm, pairs, withMetaOf } from "./operands.ts";
import { isRecord } from "./predicates.ts";
import { transduce } from "./reduction.ts";

/** Adds an entry, and tells the observer. */
export function put(map: MapValue, key: Value, value: Value): MapValue {
  run.observer.assigned(key, value, run.site);
  return map.assoc(key, value);
}

function conjMap(map: MapValue, item: Value): MapValue {
  if (item instanceof Vector) {
    if (item.count !== 2) throw onJvm(illegalArgument("Vector arg to map conj must be a pair"));
    return map.assoc(item.at(0) ?? null, item.at(1) ?? null);
  }
  if (item instanceof OpenMap) return mergeOpen(map, item);
  // `(conj m x)` merges an unknown map, but an unknown pair may replace any entry of `m`.
  if (isUnknown(item) && item.kind & Kind.map) return conjMap(map, opened(item));
  let result = map;
  for (const entry of items(item)) {
    if (!(entry instanceof MapEntry)) throw onJvm(notA(entry, "a map entry", Kind.vector));
    result = result.assoc(entry.key, entry.value);
  }
  return result;
}

export function conj(coll: Value, item: Value): Value {
  if (coll instanceof Vector || coll instanceof SetValue) return coll.conj(item);
  if (coll instanceof MapValue) return conjMap(coll, item);
  if (coll === null) return new List(item, EMPTY_LIST);
  if (coll instanceof List) return withMetaOf(coll, new List(item, coll));
  if (coll instanceof LazySeq && run.platform === "clj") {
    const step = coll.step();
    return step ? new Cons(item, step) : list([item]);
  }
  if (coll instanceof Seq) return new Cons(item, coll);
  if (coll instanceof Queue) return coll.conj(item);
  if (isUnknown(coll) && coll.kind === Kind.map) return conjMap(opened(coll), item);
  throw notA(coll, "a collection", Kind.coll | Kind.nil);
}

/** The kind of what `conj` gives. */
function grownKind(coll: Value): Kind {
  const kind = kindOf(coll);
  if (kind & Kind.object) return Kind.coll | Kind.object;
  return (kind & Kind.coll) | (kind & (Kind.nil | Kind.lazy) ? Kind.seq : 0) || Kind.coll;
}

function pour(target: Value, source: Value): Value {
  // One copy is cheaper than many while the vector is too small to share its buffer.
  if (target instanceof Vector && target.count < SHARED_FROM && !(target instanceof SubVector)) {
    return withMetaOf(target, new Vector([...target.items(), ...items(source)]));
  }
  const map = source instanceof OpenMap ? asMap(target) : undefined;
  if (map && kindOf(target) === Kind.map) return conjMap(map, source);
  let result = target;
  for (const item of items(source)) result = conj(result, item);
  return result;
}

const CONJ = closure("conj", [], [0, 2], (coll = EMPTY_VECTOR, item?: Value) =>
  item === undefined ? coll : conj(coll, item),
);

export function into(target: Value = EMPTY_VECTOR, second?: Value, third?: Value): Value {
  if (second === undefined) return target;
  return third === undefined ? pour(target, second) : transduce(second, CONJ, target, third);
}

export function empty(coll: Value): Value {
  if (coll instanceof Vector)
    return coll instanceof MapEntry ? null : withMetaOf(coll, EMPTY_VECTOR);
  if (coll instanceof OpenMap) return coll.openness.complete ? empty(coll.known) : EMPTY_MAP;
  if (coll instanceof SortedMap) return withMetaOf(coll, new SortedMap(coll.ordering));
  if (isRecord(coll)) {
    throw onJvm(failure("java.lang.UnsupportedOperationException", "Can't create empty record"));
  }
  if (coll instanceof MapValue) {
    return withMetaOf(coll, coll instanceof HashMap ? EMPTY_HASH_MAP : EMPTY_MAP);
  }
  if (coll instanceof SetValue) {
    const { members } = coll;
    const set = members instanceof SortedMap && new SetValue(new SortedMap(members.ordering));
    return withMetaOf(coll, set || setOf([]));
  }
  if (coll instanceof Queue) return withMetaOf(coll, new Queue([]));
  if (coll instanceof Seq) return coll instanceof List ? withMetaOf(coll, EMPTY_LIST) : EMPTY_LIST;
  if (kindOf(coll) & (Kind.object | Kind.coll)) throw UNDECIDED;
  return null;
}

function vec(coll: Value): Value {
  if (coll instanceof Vector && !(coll instanceof MapEntry))
    return coll.meta ? coll.withMeta(null) : coll;
  if (coll !== null && (kindOf(coll) & Kind.seqable) === 0 && !isUnknown(coll)) {
    throw onJvm(
      failure("java.lang.RuntimeException", `Unable to convert: ${classNameOf(coll)} to Object[]`),
    );
  }
  return new Vector(toArray(coll));
}

function toSet(coll: Value): Value {
  if (coll instanceof SetValue) return coll.meta ? coll.withMeta(null) : coll;
  return setOf(items(coll));
}

export function putAll(map: MapValue, flat: readonly Value[]): MapValue {
  return pairs(flat).reduce((result, [key, value]) => put(result, key, value), map);
}

/** An array map of any size. */
function arrayMap(...flat: Value[]): MapValue {
  const entries: MapEntry[] = [];
  for (const [key, value] of pairs(flat)) {
    hashOf(key);
    spend(entries.length >> 2);
    run.observer.assigned(key, value, run.site);
    const at = entries.findIndex((entry) => equals(entry.key, key));
    const old = at < 0 ? undefined : entries[at];
    entries[old ? at : entries.length] = new MapEntry(old ? old.key : key, value);
  }
  return new ArrayMap(entries);
}

/** Keyword arguments: pairs, one map, or pairs and then a map. */
function keywordArguments(args: Value): Value {
  const all = toArray(args);
  if (all.length < 2) return all.length === 0 ? EMPTY_MAP : (all[0] ?? null);
  const trailing = all.length % 2 === 1 ? all.pop() : undefined;
  // ClojureScript takes only a map there.
  if (run.platform === "cljs" && trailing instanceof Vector) throw UNDECIDED;
  const map = arrayMap(...all);
  return trailing === undefined ? map : conjMap(map, trailing);
}

export function disj(set: Value, ...members: Value[]): Value {
  if (members.length === 0) return set;
  if (set === null || (set === false && run.platform === "clj")) return null;
  if (!(set instanceof SetValue)) throw notA(set, "a set", Kind.set | Kind.nil);
  return members.reduce<SetValue>((result, member) => result.disj(member), set);
}

function zipmap(keys: Value, values: Value): Value {
  let map = EMPTY_MAP;
  for (let a = seq(keys), b = seq(values); a && b; a = seq(a.rest), b = seq(b.rest)) {
    spend(1);
    map = map.assoc(a.first, b.first);
  }
  return map;
}

const variadic = { arity: [0, MANY], lenient: true } as const;

export const buildingFunctions: Functions = {
  list: { ...variadic, returns: Kind.list, call: (...all) => list(all) },
  vector: { ...variadic, returns: Kind.vector, call: (...all) => new Vector(all) },
  "hash-set": { ...variadic, returns: Kind.set, call: (...all) => setOf(all) },
  "hash-map": {
    ...variadic,
    returns: Kind.map,
    call: (...flat) => (flat.length === 0 ? EMPTY_MAP : putAll(EMPTY_HASH_MAP, flat)),
  },
  "array-map": { ...variadic, returns: Kind.map, call: arrayMap },
  "seq-to-map-for-destructuring": { arity: 1, call: keywordArguments },
  conj: {
    ...variadic,
    returns: (args) => (args.length < 2 ? Kind.any : grownKind(args[0] ?? null)),
    call: (coll = EMPTY_VECTOR, ...added) => added.reduce(conj, coll),
  },
  into: {
    arity: [0, 3],
    returns: ([target = null]) => grownKind(target) | (kindOf(target) & Kind.nil),
    lenient: true,
    call: into,
  },
  empty: {
    arity: 1,
    returns: ([coll = null]) =>
      grownKind(coll) | (kindOf(coll) & ~(Kind.map | Kind.set) ? Kind.nil : 0),
    call: empty,
  },
  vec: { arity: 1, returns: Kind.vector, lenient: true, call: vec },
  set: { arity: 1, returns: Kind.set, lenient: true, walksLast: 1, call: toSet },
  disj: {
    arity: [1, MANY],
    returns: ([set = null]) => Kind.set | (kindOf(set) & Kind.nil),
    lenient: true,
    call: disj,
  },
  zipmap: { arity: 2, returns: Kind.map, lenient: true, call: zipmap },
};
