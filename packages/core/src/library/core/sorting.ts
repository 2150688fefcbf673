import { equals } from "../../values/equality.ts";
import { failure, typeNameOf } from "../../values/errors.ts";
import { call, Fn, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { run, spend, spendOnSize } from "../../values/run.ts";
import { Char, Inst, Uuid } from "../../values/scalars.ts";
import { ArraySeq, EMPTY_LIST, isForeign, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Ordering } from "../../values/sorted-map.ts";
import { isUnknown, truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { amount, closure, MANY, notA, onJvm, withMetaOf } from "./operands.ts";
import { isRecord } from "./predicates.ts";
import { compareNumbers, expectNumber, isNumber } from "./tower.ts";

/** The JVM gives the distance between the first units that differ; JavaScript only its sign. */
function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  spendOnSize(shared);
  let i = 0;
  while (i < shared && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  const distance = i < shared ? a.charCodeAt(i) - b.charCodeAt(i) : a.length - b.length;
  return run.platform === "cljs" ? Math.sign(distance) : distance;
}

function compareNames(a: Keyword | Sym, b: Keyword | Sym): number {
  if (a.ns === b.ns) return compareText(a.name, b.name);
  if (a.ns === null || b.ns === null) return a.ns === null ? -1 : 1;
  return compareText(a.ns, b.ns);
}

function compareVectors(a: Vector, b: Vector): number {
  if (a.count !== b.count) return a.count < b.count ? -1 : 1;
  for (let i = 0; i < a.count; i++) {
    spend(1);
    const order = compare(a.at(i) ?? null, b.at(i) ?? null);
    if (order !== 0) return order;
  }
  return 0;
}

/** The JVM compares a UUID's halves as signed numbers. */
function compareUuids(a: Uuid, b: Uuid): number {
  if (run.platform === "cljs") return compareText(a.value, b.value);
  const signs = (1n << 127n) | (1n << 63n);
  const bits = (uuid: Uuid) => BigInt(`0x${uuid.value.replaceAll("-", "")}`) ^ signs;
  return Math.sign(Number(bits(a) - bits(b)));
}

/** Clojure's `compare`. */
export function compare(a: Value, b: Value): number {
  if (typeof a === "number" && typeof b === "number") return Math.sign(a - b);
  if (a === b) return 0;
  if (isUnknown(a) || isUnknown(b)) throw UNDECIDED;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return a ? 1 : -1;
  if (isNumber(a) && isNumber(b)) return Math.sign(compareNumbers(a, b)) || 0;
  if (a instanceof Keyword && b instanceof Keyword) return compareNames(a, b);
  if (a instanceof Sym && b instanceof Sym) return compareNames(a, b);
  if (a instanceof Vector && b instanceof Vector) return compareVectors(a, b);
  if (a instanceof Char && b instanceof Char) return a.code - b.code;
  if (a instanceof Inst && b instanceof Inst) return Math.sign(a.millis - b.millis);
  if (a instanceof Uuid && b instanceof Uuid) return compareUuids(a, b);
  // Two equal collections compare as 0 if they are one object, and a type may be comparable.
  if (kindOf(a) === kindOf(b) && (kindOf(a) === Kind.object || isRecord(a) || equals(a, b)))
    throw UNDECIDED;
  if (isForeign(a) || isForeign(b)) throw UNDECIDED;
  const message = `cannot compare ${typeNameOf(a)} with ${typeNameOf(b)}`;
  throw failure("java.lang.ClassCastException", message);
}

/** A function as a comparator: it gives a number, or says whether its first argument is less. */
export function orderingOf(comparator: Value): Ordering {
  if (!(comparator instanceof Fn)) {
    throw comparator === null ? UNDECIDED : onJvm(notA(comparator, "a comparator", Kind.fn));
  }
  return (a, b) => {
    const answer = call(comparator, [a, b]);
    if (isUnknown(answer)) throw UNDECIDED;
    if (
      typeof answer === "boolean" ||
      (run.platform === "cljs" && (kindOf(answer) & Kind.number) === 0)
    ) {
      if (truthy(answer)) return -1;
      return truthy(call(comparator, [b, a])) ? 1 : 0;
    }
    const order = amount(answer);
    if (run.platform === "cljs") return order;
    if (typeof answer !== "number" && Math.abs(order) >= 2 ** 31) throw UNDECIDED;
    return order | 0;
  };
}

const MERGED_FROM = 32;

/** The host's sort is the same stable merge sort as the JVM's. */
function sortWith(coll: Value, ordering: () => Ordering): Value {
  const all = toArray(coll);
  if (all.length === 0) return EMPTY_LIST;
  spend(all.length * Math.ceil(Math.log2(all.length)));
  const order = ordering();
  const [head = null] = all;
  // From this size the JVM merges runs, and may refuse a comparator such as `<=`.
  if (all.length >= MERGED_FROM && order(head, head) !== 0) throw UNDECIDED;
  return withMetaOf(coll, new ArraySeq(all.sort(order)));
}

function sort(first: Value, coll?: Value): Value {
  return coll === undefined
    ? sortWith(first, () => compare)
    : sortWith(coll, () => orderingOf(first));
}

function sortBy(keyOf: Value, second: Value, third?: Value): Value {
  const byKey: Ordering = (a, b) => {
    const ordering = third === undefined ? compare : orderingOf(second);
    return ordering(call(keyOf, [a]), call(keyOf, [b]));
  };
  return sortWith(third === undefined ? second : third, () => byKey);
}

/** Of several items with the best key, the last wins. */
function extreme(direction: number): NativeDefinition {
  const body = (keyOf: Value, first: Value, ...others: Value[]) => {
    if (others.length === 0) return first;
    let best = { item: first, key: call(keyOf, [first]) };
    for (const item of others) {
      const key = call(keyOf, [item]);
      for (const number of [best.key, key]) amount(number);
      if (compareNumbers(expectNumber(key), expectNumber(best.key)) * direction >= 0)
        best = { item, key };
    }
    return best.item;
  };
  return { arity: [2, MANY], lenient: true, call: body };
}

export const sortingFunctions: Functions = {
  compare: {
    arity: 2,
    returns: Kind.long,
    call: (a, b) => {
      run.observer.compared("order", a, b);
      return compare(a, b);
    },
  },
  comparator: {
    arity: 1,
    returns: Kind.fn,
    call: (less) =>
      closure("comparator", [less], 2, (a, b) => {
        if (truthy(call(less, [a, b]))) return -1;
        return truthy(call(less, [b, a])) ? 1 : 0;
      }),
  },
  sort: { arity: [1, 2], returns: Kind.seq, lenient: true, call: sort },
  "sort-by": { arity: [2, 3], returns: Kind.seq, lenient: true, call: sortBy },
  "max-key": extreme(1),
  "min-key": extreme(-1),
};
