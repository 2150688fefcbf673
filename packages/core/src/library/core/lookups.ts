import { failure, illegalArgument, typeNameOf } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { get, HAS_KEYS } from "../../values/lookup.ts";
import { MapValue } from "../../values/map.ts";
import { Sym } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { Queue } from "../../values/queue.ts";
import { run, spendOnSize } from "../../values/run.ts";
import { Char } from "../../values/scalars.ts";
import { Cons, isForeign, items, LazySeq, List, Sequential, seq } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, type Unknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { MapEntry, SubVector, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { amount, notA, onJvm, outOfBounds, SEQ_OR_NIL, unsupported } from "./operands.ts";
import { first, seqOfArray } from "./seqs.ts";
import { Transient } from "./transient.ts";

function characterAt(text: string, index: number): Value | undefined {
  if (!(index >= 0 && index < text.length)) return undefined;
  return run.platform === "cljs" ? text.charAt(index) : Char.of(text.charCodeAt(index));
}

/** A number as the JVM narrows it to an index. */
function indexFrom(value: Value): number {
  if (value instanceof Char) throw UNDECIDED;
  const index = amount(value);
  if (Math.abs(index) >= 2 ** 31 || (run.platform === "cljs" && !Number.isInteger(index))) {
    throw UNDECIDED;
  }
  return Math.trunc(index);
}

/** Clojure's `get`, on strings too. */
export function getAny(target: Value, key: Value, fallback: Value = null): Value {
  if (typeof target !== "string") return get(target, key, fallback);
  if (
    run.platform === "cljs" &&
    key !== null &&
    typeof key !== "number" &&
    kindOf(key) !== Kind.keyword
  ) {
    throw UNDECIDED;
  }
  if ((kindOf(key) & Kind.number) === 0) return fallback;
  const index = indexFrom(key);
  noteIndex(target, index);
  return characterAt(target, index) ?? fallback;
}

function getIn(target: Value, path: Value, fallback: Value = null): Value {
  let found = target;
  for (const key of items(path)) {
    if (fallback !== null) {
      const present = (kindOf(found) & HAS_KEYS) !== 0 && hasKey(found, key);
      if (present === false) return fallback;
      if (present !== true) throw UNDECIDED;
    }
    found = getAny(found, key);
  }
  return found;
}

const ABSENT = new Sym(null, "absent");

/** `req!`: a key that is there may hold nil. */
function required(target: Value, key: Value): Value {
  const found = getAny(target, key);
  if (isUnknown(found)) run.observer.mayThrow("clojure.core/req!");
  if (found !== null || getAny(target, key, ABSENT) !== ABSENT) return found;
  throw illegalArgument(`Missing required key: ${describe(key)}`);
}

/** Whether the key is there, given what was read under it. Only a key that is there is not nil. */
function presence(found: Unknown): Value {
  if ((found.kind & Kind.nil) === 0) return true;
  return found.remember(presence, [], () => {
    const present = found.derive(Kind.boolean);
    present.onDecided = (truth) => truth || found.narrow(Kind.nil);
    return present;
  });
}

function hasKey(coll: Value, key: Value): Value {
  if (coll instanceof MapValue && coll.entry(key)) return true;
  if (typeof coll === "string") return getAny(coll, key) !== null;
  if (!isObj(coll) || (!coll.unknown && !coll.lookup)) throw UNDECIDED;
  const found = coll.unknown ? get(coll, key) : coll.lookup?.(key);
  if (found === undefined) return false;
  return isUnknown(found) && (coll.unknown || coll instanceof MapValue) ? presence(found) : true;
}

/** Clojure's `contains?`: an unknown boolean where the key may be there. */
export function contains(coll: Value, key: Value): Value {
  const kind = kindOf(coll);
  const byIndex =
    typeof coll !== "string" || run.platform === "cljs" || (kindOf(key) & Kind.number) !== 0;
  if (kind & HAS_KEYS && byIndex) {
    if (kind === Kind.map || kind === Kind.set) run.observer.compared("member", key, coll);
    return hasKey(coll, key);
  }
  if (kind & Kind.nil || run.platform === "cljs") return false;
  throw illegalArgument(`contains? not supported on type: ${typeNameOf(coll)}`);
}

export function find(coll: Value, key: Value): Value {
  if (coll === null) return null;
  if (coll instanceof Transient) return find(coll.content(), key);
  // ClojureScript compares any key with the vector's bounds, as JavaScript does.
  if (run.platform === "cljs" && coll instanceof Vector && typeof key !== "number") throw UNDECIDED;
  if (coll instanceof MapValue || coll instanceof Vector || isUnknown(coll)) {
    const held = coll instanceof MapValue ? coll.entry(key) : undefined;
    if (held) return held;
    const present = contains(coll, key);
    if (isUnknown(present)) throw UNDECIDED;
    return present ? new MapEntry(key, get(coll, key)) : null;
  }
  if (kindOf(coll) & Kind.object) throw UNDECIDED;
  throw onJvm(illegalArgument(`find not supported on type: ${typeNameOf(coll)}`));
}

function itemAt(coll: Value, index: number): Value | undefined {
  if (coll instanceof Vector) return coll.at(index);
  if (typeof coll === "string") return characterAt(coll, index);
  if (coll instanceof Transient && coll.content() instanceof Vector) return coll.lookup(index);
  if (!(coll instanceof Sequential)) {
    throw unsupported("nth", coll, Kind.sequential | Kind.string | Kind.nil);
  }
  let position = 0;
  for (const item of coll.items()) {
    if (position++ === index) return item;
    if (index < 0) break;
  }
  return undefined;
}

function noteIndex(coll: Value, index: number): void {
  if (typeof coll !== "string" && !(coll instanceof Vector || coll instanceof List)) return;
  run.observer.compared("order", index, 0);
  run.observer.compared("order", index, typeof coll === "string" ? coll.length : coll.count);
}

function nth(coll: Value, position: Value, fallback?: Value): Value {
  const index = indexFrom(position);
  if (coll === null) return fallback ?? null;
  // ClojureScript looks at the type before it looks at the index.
  const isIndexed =
    run.platform === "clj" || (kindOf(coll) & ~(Kind.sequential | Kind.string)) === 0;
  if (index < 0 && fallback !== undefined && isIndexed && !isForeign(coll)) return fallback;
  if (isUnknown(coll) && index === 0 && fallback === null && coll.kind & Kind.sequential) {
    return first(coll);
  }
  if (fallback === undefined) noteIndex(coll, index);
  const found = itemAt(coll, index);
  if (found !== undefined) return found;
  if (fallback !== undefined) return fallback;
  if (typeof coll !== "string") throw outOfBounds();
  throw failure("java.lang.StringIndexOutOfBoundsException", `index ${index}`);
}

export function asEntry(value: Value): MapEntry {
  if (value instanceof MapEntry) return value;
  throw onJvm(notA(value, "a map entry", Kind.vector));
}

/** The keys or values of a map, or of any seq of entries. */
function column(coll: Value, pick: (entry: MapEntry) => Value): Value {
  if (coll instanceof MapValue) return seqOfArray(coll.items().map(pick));
  const from = (left: Value): Value => {
    const step = seq(left);
    return step && new Cons(pick(asEntry(step.first)), new LazySeq(() => from(step.rest)));
  };
  return seq(coll) && new LazySeq(() => from(coll));
}

const STACK = Kind.vector | Kind.list | Kind.nil;

function peek(coll: Value): Value {
  if (coll === null) return null;
  if (coll instanceof Vector) return coll.at(coll.count - 1) ?? null;
  if (coll instanceof List || coll instanceof Queue) return first(coll);
  throw notA(coll, "a vector, list or queue", STACK);
}

export function pop(coll: Value): Value {
  if (coll === null) return null;
  if (coll instanceof Queue) return coll.pop();
  if (!(coll instanceof Vector || coll instanceof List)) {
    throw notA(coll, "a vector, list or queue", STACK);
  }
  const type = coll instanceof Vector ? "vector" : "list";
  if (coll.count === 0) throw failure("java.lang.IllegalStateException", `Can't pop empty ${type}`);
  return coll instanceof Vector ? coll.pop() : coll.rest;
}

function subvec(coll: Value, from: Value, to?: Value): Value {
  if (!(coll instanceof Vector)) throw notA(coll, "a vector", Kind.vector);
  const [start, end] = [indexFrom(from), to === undefined ? coll.count : indexFrom(to)];
  noteIndex(coll, to === undefined ? start : end);
  if (start < 0 || end < start || end > coll.count) throw outOfBounds();
  spendOnSize(coll.count);
  return start === end ? new Vector([]) : new SubVector(coll.array.slice(start, end));
}

export const lookupFunctions: Functions = {
  get: { arity: [2, 3], lenient: true, call: getAny },
  "req!": { arity: 2, lenient: true, call: required },
  "get-in": { arity: [2, 3], lenient: true, call: getIn },
  "contains?": { arity: 2, returns: Kind.boolean, lenient: true, call: contains },
  find: { arity: 2, returns: Kind.vector | Kind.nil, lenient: true, call: find },
  nth: { arity: [2, 3], lenient: true, call: nth },
  key: { arity: 1, call: (entry) => asEntry(entry).key },
  val: { arity: 1, call: (entry) => asEntry(entry).value },
  keys: {
    arity: 1,
    returns: SEQ_OR_NIL,
    call: (coll) => column(coll, (entry) => entry.key),
  },
  vals: {
    arity: 1,
    returns: SEQ_OR_NIL,
    call: (coll) => column(coll, (entry) => entry.value),
  },
  peek: { arity: 1, lenient: true, call: peek },
  pop: {
    arity: 1,
    // A type of a library's own, such as a priority map, can be a stack too.
    returns: ([coll = null]) =>
      kindOf(coll) & Kind.object ? Kind.any : kindOf(coll) & STACK || STACK,
    lenient: true,
    call: pop,
  },
  subvec: { arity: [2, 3], returns: Kind.vector, lenient: true, call: subvec },
};
