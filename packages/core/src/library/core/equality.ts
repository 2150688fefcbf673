import { absorb } from "../../values/cell.ts";
import { equals, hashOf } from "../../values/equality.ts";
import { mixCollectionHash } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword } from "../../values/names.ts";
import { run, spend } from "../../values/run.ts";
import { isNotANumber, items, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { equality, hasKind, isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { MANY, notA, unknownFrom } from "./operands.ts";

function same(a: Value, b: Value): Value {
  run.observer.compared("equal", a, b);
  if (a === b && isNotANumber(a)) throw UNDECIDED;
  const answer = equality(a, b);
  if (run.hasCells && isUnknown(answer)) absorb([a, b], answer.origin);
  return answer;
}

function allSame(...values: Value[]): Value {
  if (values.length === 2) return same(values[0] ?? null, values[1] ?? null);
  let open = false;
  for (let i = 1; i < values.length; i++) {
    const answer = same(values[i - 1] ?? null, values[i] ?? null);
    if (answer === false) return false;
    open ||= answer !== true;
  }
  return open ? unknownFrom(Kind.boolean, values) : true;
}

/** Unlike `=`, it always sees boxed numbers, and NaN may then be equal to itself. */
function notAllSame(...values: Value[]): Value {
  if (values.filter(isNotANumber).length > 1) throw UNDECIDED;
  return hasKind(allSame(...values), Kind.falsy);
}

const INTERNED = Kind.nil | Kind.boolean | Kind.keyword;
const BY_REFERENCE = Kind.fn | Kind.cell | Kind.error | Kind.regex;

/** Equal values may or may not be one object, which gra does not track. */
export function identical(a: Value, b: Value): Value {
  const interned =
    run.platform === "clj" ? INTERNED : Kind.falsy | Kind.true | Kind.long | Kind.string;
  if ((kindOf(a) & ~interned) === 0 || (kindOf(b) & ~interned) === 0) return same(a, b);
  if (isObj(a) && a === b && (a.kind & Kind.number) === 0) return true;
  if ((kindOf(a) & kindOf(b)) === 0) return false;
  if (isUnknown(a) || isUnknown(b)) throw UNDECIDED;
  if (typeof a === "number" && Math.abs(a) < 128) return a === b;
  if (kindOf(a) & BY_REFERENCE) return false;
  if (kindOf(a) & (Kind.lazy | Kind.double) || equals(a, b)) throw UNDECIDED;
  return false;
}

/** Throws `UNDECIDED` for what hashes by identity, at any depth, and for JavaScript's hashes. */
function exactHash(value: Value): number {
  if (run.platform === "cljs") throw UNDECIDED;
  const pending = [value];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (!isObj(next)) continue;
    if (next.kind === Kind.object || next.hash() === undefined) throw UNDECIDED;
    if (next.kind & Kind.coll) for (const item of items(next)) pending.push(item);
  }
  return hashOf(value);
}

function unorderedHash(coll: Value): number {
  const all = toArray(coll);
  const sum = all.reduce<number>((total, item) => (total + exactHash(item)) | 0, 0);
  return mixCollectionHash(sum, all.length);
}

function allDistinct(...values: Value[]): boolean {
  spend((values.length ** 2) >> 3);
  return values.every((a, i) => values.every((b, j) => j >= i || !equals(a, b)));
}

const test = { returns: Kind.boolean, lenient: true } as const;

export const equalityFunctions: Functions = {
  "=": { ...test, arity: [1, MANY], call: allSame },
  "not=": { ...test, arity: [1, MANY], call: notAllSame },
  "identical?": { ...test, arity: 2, call: identical },
  "distinct?": { ...test, arity: [1, MANY], call: allDistinct },
  hash: { arity: 1, returns: Kind.long, call: exactHash },
  "hash-ordered-coll": {
    arity: 1,
    returns: Kind.long,
    call: (coll) => exactHash(new Vector(toArray(iterable(coll)))),
  },
  "hash-unordered-coll": {
    arity: 1,
    returns: Kind.long,
    call: (coll) => unorderedHash(iterable(coll)),
  },
};

function iterable(coll: Value): Value {
  if (run.platform === "cljs") throw UNDECIDED;
  if (kindOf(coll) & Kind.coll) return coll;
  throw notA(coll, "a collection", Kind.coll);
}

export const cljsEqualityFunctions: Functions = {
  "keyword-identical?": {
    ...test,
    arity: 2,
    call: (a, b) => (a instanceof Keyword || b instanceof Keyword ? same(a, b) : identical(a, b)),
  },
};
