import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { LongRange } from "../../values/range.ts";
import { run } from "../../values/run.ts";
import { Cons, EMPTY_LIST, items, LazySeq, lazyFrom, seq } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { amount, MANY, notA, onJvm } from "./operands.ts";
import { add } from "./operations.ts";
import { take } from "./slices.ts";
import { compareNumbers, expectNumber, type Num } from "./tower.ts";

// Seqs that are made from nothing.

function* repeating(make: () => Value, times = MANY): Iterable<Value> {
  for (let i = 0; i < times; i++) yield make();
}

function iterate(next: (value: Value) => Value, value: Value, f: Value = null): Cons {
  return new Cons(value, new LazySeq(() => iterate(next, next(value), f), [f, value]));
}

function* stepping(start: Num, end: Num, by: Num, direction: number): Iterable<Value> {
  for (let value = start; compareNumbers(value, end) * direction < 0; value = add(value, by)) {
    yield value;
  }
}

function range(...args: Value[]): Value {
  if (args.length === 0) return iterate((value) => add(expectNumber(value), 1), 0);
  for (const bound of args) amount(bound);
  const [start = 0, end = 0, by = 1] = (args.length === 1 ? [0, ...args] : args).map(expectNumber);
  const [from, to, stride] = [amount(start), amount(end), amount(by)];
  run.observer.compared("order", start, end);
  if (stride === 0) return from === to ? EMPTY_LIST : lazyFrom(repeating(() => start));
  const length = Math.ceil((to - from) / stride);
  if (
    [start, end, by].every((bound) => typeof bound === "number") &&
    Number.isSafeInteger(to - from)
  ) {
    return length > 0 ? new LongRange(from, stride, length) : EMPTY_LIST;
  }
  if (compareNumbers(start, end) * stride >= 0) return EMPTY_LIST;
  return new Cons(start, lazyFrom(stepping(add(start, by), end, by, stride)));
}

function repeat(first: Value, second?: Value): Value {
  if (second === undefined)
    return lazyFrom(
      repeating(() => first),
      [first],
    );
  if (isUnknown(first) || kindOf(first) === Kind.char) throw UNDECIDED;
  const times = amount(first);
  if (Math.abs(times) > 2 ** 62 || (run.platform === "cljs" && !Number.isInteger(times)))
    throw UNDECIDED;
  return times < 1
    ? EMPTY_LIST
    : lazyFrom(
        repeating(() => second, Math.trunc(times)),
        [second],
      );
}

function repeatedly(first: Value, f?: Value): Value {
  const maker = f === undefined ? first : f;
  const all = lazyFrom(
    repeating(() => call(maker, [])),
    [maker],
  );
  return f === undefined ? all : take(first, all);
}

function cycle(coll: Value): Value {
  const all = seq(coll);
  function* rounds() {
    for (;;) yield* items(all);
  }
  return all ? lazyFrom(rounds(), [coll]) : EMPTY_LIST;
}

export const generatorFunctions: Functions = {
  range: { arity: [0, 3], returns: Kind.seq, call: range },
  repeat: { arity: [1, 2], returns: Kind.seq, lenient: true, call: repeat },
  replicate: { arity: 2, returns: Kind.seq, call: (n, item) => take(n, repeat(item)) },
  repeatedly: { arity: [1, 2], returns: Kind.lazy, lenient: true, call: repeatedly },
  iterate: {
    arity: 2,
    returns: Kind.lazy,
    lenient: true,
    call: (f, start) => {
      if ((kindOf(f) & Kind.callable) === 0)
        throw f === null ? UNDECIDED : onJvm(notA(f, "a function", 0));
      return iterate((value) => call(f, [value]), start, f);
    },
  },
  iteration: { arity: [1, MANY], returns: Kind.object },
  cycle: { arity: 1, returns: Kind.seq, call: cycle },
};
