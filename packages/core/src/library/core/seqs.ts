import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue, OpenMap } from "../../values/map.ts";
import { Queue } from "../../values/queue.ts";
import { LongRange } from "../../values/range.ts";
import { spend } from "../../values/run.ts";
import {
  ArraySeq,
  Cons,
  EMPTY_LIST,
  items,
  List,
  list,
  Seq,
  seq,
  toArray,
} from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { hasKind, isUnknown, type Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { amount, MANY, SEQ_OR_NIL, unsupported } from "./operands.ts";
import { Transient } from "./transient.ts";

/** What has items, and so is not nil. */
const FILLED = Kind.seqable & ~Kind.nil;

function seqOfUnknown(coll: Unknown): Value {
  if ((coll.kind & Kind.seqable) === 0) items(coll);
  if ((coll.kind & FILLED) === 0) return null;
  return coll.remember(seqOf, [], () => {
    const result = coll.derive(SEQ_OR_NIL);
    result.onDecided = (truth) => truth && coll.narrow(FILLED);
    return result;
  });
}

/** Clojure's `seq`. Asked again of the same Unknown, it gives the same answer. */
export function seqOf(coll: Value): Value {
  if (!isUnknown(coll)) return seq(coll);
  const result = seqOfUnknown(coll);
  return isUnknown(result) ? result.settled : result;
}

/** The seq of some items, or nil. */
export function seqOfArray(array: readonly Value[]): Value {
  return array.length > 0 ? new ArraySeq(array) : null;
}

export function first(coll: Value): Value {
  if (coll instanceof Vector) return coll.at(0) ?? null;
  if (!isUnknown(coll)) return seq(coll)?.first ?? null;
  const all = seqOf(coll);
  if (!isUnknown(all)) return null;
  return coll.remember(first, [], () => {
    const item = coll.derive(Kind.any);
    item.onDecided = (truth) => truth && all.narrow(Kind.seq);
    return item;
  });
}

function rest(coll: Value): Value {
  if (!isUnknown(coll)) return seq(coll)?.rest ?? EMPTY_LIST;
  return seqOf(coll) === null ? EMPTY_LIST : coll.remember(rest, [], () => coll.derive(Kind.seq));
}

function next(coll: Value): Value {
  return seqOf(rest(coll));
}

function cons(item: Value, coll: Value): Value {
  if (coll === null) return list([item]);
  if (coll instanceof Seq) return new Cons(item, coll);
  if (!isUnknown(coll)) return new Cons(item, seq(coll) ?? EMPTY_LIST);
  return new Cons(item, seqOf(coll) === null ? EMPTY_LIST : coll.derive(Kind.seq));
}

export function count(coll: Value): number {
  if (coll === null) return 0;
  if (typeof coll === "string") return coll.length;
  if (coll instanceof Vector || coll instanceof MapValue || coll instanceof SetValue) {
    return coll.count;
  }
  if (coll instanceof List || coll instanceof LongRange) return coll.count;
  if (coll instanceof Queue) return coll.array.length;
  if (coll instanceof Transient) return count(coll.content());
  if (!(coll instanceof Seq)) throw unsupported("count", coll, Kind.seqable);
  let total = 0;
  for (const _ of coll.items()) total++;
  return total;
}

function isEmpty(coll: Value): Value {
  if (typeof coll === "string") return coll === "";
  if (coll instanceof OpenMap && coll.known.count > 0) return false;
  if (coll instanceof MapValue || coll instanceof SetValue) return coll.count === 0;
  // Before Clojure 1.12 this throws.
  if (coll instanceof Transient) throw UNDECIDED;
  return hasKind(seqOf(coll), Kind.nil);
}

function notEmpty(coll: Value): Value {
  const empty = isEmpty(coll);
  if (!isUnknown(empty)) return empty ? null : coll;
  return empty.remember(notEmpty, [], () => {
    const result = empty.derive((kindOf(coll) & FILLED) | Kind.nil, [coll]);
    result.onDecided = (truth) => empty.narrow(truth ? Kind.false : Kind.true);
    return result;
  });
}

function nthNext(coll: Value, n: Value): Value {
  let left = seqOf(coll);
  if (left === null) return null;
  if (isUnknown(left) && (kindOf(n) & Kind.number) === 0) throw UNDECIDED;
  for (let steps = amount(n); left !== null && steps > 0; steps--) {
    spend(1);
    left = next(left);
  }
  return left;
}

function nthRest(coll: Value, n: Value): Value {
  let left = coll;
  for (let steps = amount(n); steps > 0; steps--) {
    spend(1);
    const step = seq(left);
    // Versions of Clojure differ on whether an exhausted collection comes back as it was.
    if (!step && (kindOf(left) & Kind.seq) === 0) throw UNDECIDED;
    if (!step) break;
    left = step.rest;
  }
  return left;
}

function last(coll: Value): Value {
  if (coll instanceof Vector) return coll.at(coll.count - 1) ?? null;
  return toArray(coll).at(-1) ?? null;
}

function listStar(...args: Value[]): Value {
  const tail = args.pop() ?? null;
  return args.length === 0 ? seqOf(tail) : args.reduceRight((all, item) => cons(item, all), tail);
}

function boundedCount(n: Value, coll: Value): Value {
  if (kindOf(coll) & Kind.coll & ~Kind.lazy || coll instanceof Transient) return count(coll);
  // Which seqs know their own length differs between platforms and versions.
  if (coll instanceof Seq && coll.className !== "clojure.lang.LazySeq") throw UNDECIDED;
  let total = 0;
  for (let left = seq(coll); left && total < amount(n); left = seq(left.rest)) {
    spend(1);
    total++;
  }
  return total;
}

function walk(returns: Kind, call: (coll: Value) => Value): NativeDefinition {
  return { arity: 1, returns, lenient: true, call };
}

function walkAll(returns: Kind, call: (coll: Value) => Value): NativeDefinition {
  return { ...walk(returns, call), walksLast: 1 };
}

export const seqFunctions: Functions = {
  seq: walk(SEQ_OR_NIL, seqOf),
  first: walk(Kind.any, first),
  rest: walk(Kind.seq, rest),
  next: walk(SEQ_OR_NIL, next),
  second: walk(Kind.any, (coll) => first(next(coll))),
  ffirst: walk(Kind.any, (coll) => first(first(coll))),
  fnext: walk(Kind.any, (coll) => first(next(coll))),
  nfirst: walk(SEQ_OR_NIL, (coll) => next(first(coll))),
  nnext: walk(SEQ_OR_NIL, (coll) => next(next(coll))),
  last: walkAll(Kind.any, last),
  butlast: walkAll(SEQ_OR_NIL, (coll) => new Vector(toArray(coll).slice(0, -1)).step()),
  reverse: walkAll(Kind.seq, (coll) => list(toArray(coll).reverse())),
  count: walkAll(Kind.long, count),
  "empty?": walk(Kind.boolean, isEmpty),
  "not-empty": {
    arity: 1,
    returns: ([coll = null]) => (kindOf(coll) & FILLED) | Kind.nil,
    lenient: true,
    call: notEmpty,
  },
  cons: { arity: 2, returns: Kind.seq, lenient: true, call: cons },
  "list*": { arity: [1, MANY], returns: SEQ_OR_NIL, lenient: true, call: listStar },
  nthnext: { arity: 2, returns: SEQ_OR_NIL, lenient: true, call: nthNext },
  nthrest: { arity: 2, returns: ([coll = null]) => kindOf(coll) | Kind.seq, call: nthRest },
  "bounded-count": { arity: 2, returns: Kind.long, call: boundedCount },
};
