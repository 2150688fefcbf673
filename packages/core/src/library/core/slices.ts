import { failure } from "../../values/errors.ts";
import { type NativeDefinition, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { spend } from "../../values/run.ts";
import { EMPTY_LIST, items, LazySeq, lazyFrom, seq, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { inStep } from "./mapping.ts";
import {
  amount,
  holds,
  onJvm,
  SEQ_OR_NIL,
  unknownFrom,
  walkable,
  wholeAmount,
} from "./operands.ts";
import { ensureReduced, Reduced } from "./reduction.ts";
import { seqOfArray } from "./seqs.ts";
import { lazyOrTransducer } from "./transducers.ts";

/**
 * `(take n xs)` reads `n` only when realized, but an Unknown `n` makes the result unknown at once.
 */
export function lazySized(n: Value, coll: Value, source: Iterable<Value>): LazySeq {
  if (isUnknown(n) || isUnknown(coll)) throw UNDECIDED;
  return lazyFrom(source, [coll]);
}

function* taking(n: Value, coll: Value): Iterable<Value> {
  let left = amount(n);
  if (left <= 0) return;
  for (const item of items(coll)) {
    yield item;
    if (--left <= 0) return;
  }
}

export function take(n: Value, coll: Value): LazySeq {
  return lazySized(n, coll, taking(n, coll));
}

/** What is left after so many items. It is not realized. */
export function after(steps: number, coll: Value): Value {
  let left = coll;
  for (let i = 0; i < steps; i++) {
    spend(1);
    const step = seq(left);
    if (!step) return EMPTY_LIST;
    left = step.rest;
  }
  return left;
}

function drop(n: Value, coll: Value): Value {
  if (isUnknown(n) || isUnknown(coll)) throw UNDECIDED;
  return new LazySeq(() => after(amount(n), coll), [coll]);
}

export function takeWhile(test: (item: Value) => boolean, coll: Value, f: Value): LazySeq {
  function* prefix() {
    for (const item of items(coll)) {
      if (!test(item)) return;
      yield item;
    }
  }
  return lazyFrom(prefix(), [f, walkable(coll)]);
}

function dropWhile(predicate: Value, coll: Value): Value {
  const body = () => {
    let step = seq(coll);
    while (step && holds(predicate, step.first)) step = seq(step.rest);
    return step;
  };
  return new LazySeq(body, [predicate, walkable(coll)]);
}

function* everyNth(n: Value, coll: Value): Iterable<Value> {
  for (let step = seq(coll); step; step = seq(after(amount(n), step))) {
    spend(1);
    yield step.first;
  }
}

function takeLast(n: Value, coll: Value): Value {
  const wanted = Math.max(0, Math.ceil(amount(n)));
  const all = toArray(coll);
  return seqOfArray(all.slice(Math.max(0, all.length - wanted)));
}

function* allButLast(n: Value, coll: Value): Iterable<Value> {
  for (const [item = null] of inStep([coll, drop(n, coll)])) yield item;
}

/** Both halves of an Unknown are still seqs. */
function split(
  front: (by: Value, coll: Value) => Value,
  back: typeof front,
  kind: Kind = Kind.lazy,
): NativeDefinition {
  const call = (by: Value, coll: Value) => {
    if (!isUnknown(coll)) return new Vector([front(by, coll), back(by, coll)]);
    release([by], coll.origin);
    return new Vector([unknownFrom(kind, [by, coll]), unknownFrom(Kind.seq, [by, coll])]);
  };
  return { arity: 2, returns: Kind.vector, lenient: true, call };
}

function takeWhileHolds(predicate: Value, coll: Value): Value {
  return takeWhile((item) => holds(predicate, item), coll, predicate);
}

export const sliceFunctions: Functions = {
  take: lazyOrTransducer("take", take, (n, emit) => {
    let taken = 0;
    return {
      step: (result, item) => {
        const left = amount(n) - taken++;
        const next = left > 0 ? emit(result, item) : result;
        return left > 1 ? next : ensureReduced(next);
      },
    };
  }),
  drop: lazyOrTransducer("drop", drop, (n, emit) => {
    let seen = 0;
    return { step: (result, item) => (seen++ < amount(n) ? result : emit(result, item)) };
  }),
  "take-while": lazyOrTransducer("take-while", takeWhileHolds, (predicate, emit) => ({
    step: (result, item) => (holds(predicate, item) ? emit(result, item) : new Reduced(result)),
  })),
  "drop-while": lazyOrTransducer("drop-while", dropWhile, (predicate, emit) => {
    let dropping = true;
    return {
      step: (result, item) => {
        dropping &&= holds(predicate, item);
        return dropping ? result : emit(result, item);
      },
    };
  }),
  "take-nth": lazyOrTransducer(
    "take-nth",
    (n, coll) => lazySized(n, coll, everyNth(n, coll)),
    (n, emit) => {
      let index = 0;
      return {
        step: (result, item) => {
          if (wholeAmount(n) === 0)
            throw onJvm(failure("java.lang.ArithmeticException", "Divide by zero"));
          return index++ % amount(n) === 0 ? emit(result, item) : result;
        },
      };
    },
  ),
  "take-last": { arity: 2, returns: SEQ_OR_NIL, lenient: true, call: takeLast },
  "drop-last": {
    arity: [1, 2],
    returns: Kind.lazy,
    call: (...args) => {
      const [n = null, coll = null] = args.length === 1 ? [1, ...args] : args;
      return lazySized(n, coll, allButLast(n, coll));
    },
  },
  "split-at": split(take, drop),
  "split-with": split(takeWhileHolds, dropWhile),
  "splitv-at": split((n, coll) => new Vector(toArray(take(n, coll))), drop, Kind.vector),
};
