import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP } from "../../values/map.ts";
import { run, spend } from "../../values/run.ts";
import { items, seq } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { hasKind, isUnknown, truthy } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { EMPTY_VECTOR, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { inStep } from "./mapping.ts";
import { amount, closure, holds, MANY } from "./operands.ts";
import { ensureReduced, keyedItems, Reduced, reduce, transduce, unreduced } from "./reduction.ts";

/** Whether a reduction that makes no call refuses what is no function depends on the collection. */
function uncalled(f: Value, result: Value): Value {
  if (!isUnknown(f) && !(isObj(f) && f.invoke)) throw UNDECIDED;
  return result;
}

function reduceKv(f: Value, initial: Value, coll: Value): Value {
  let result = initial;
  for (const [key, value] of keyedItems(coll)) {
    result = call(f, [result, key, value]);
    if (result instanceof Reduced) return result.value;
  }
  return uncalled(f, result);
}

function some(predicate: Value, coll: Value): Value {
  for (const item of items(coll)) {
    const answer = call(predicate, [item]);
    if (truthy(answer)) return isUnknown(answer) ? answer.settled : answer;
  }
  return null;
}

function every(predicate: Value, coll: Value): boolean {
  for (const item of items(coll)) if (!holds(predicate, item)) return false;
  return true;
}

function mapv(f: Value, ...colls: Value[]): Value {
  const [coll = null] = colls;
  if (colls.length > 1) return new Vector(Array.from(inStep(colls), (row) => call(f, row)));
  return new Vector(Array.from(items(coll), (item) => call(f, [item])));
}

function filterv(predicate: Value, coll: Value): Value {
  const kept: Value[] = [];
  for (const item of items(coll)) if (holds(predicate, item)) kept.push(item);
  return new Vector(kept);
}

function groupBy(f: Value, coll: Value): Value {
  let groups = EMPTY_MAP;
  for (const item of items(coll)) {
    const key = call(f, [item]);
    const group = groups.lookup(key);
    groups = groups.assoc(key, (group instanceof Vector ? group : EMPTY_VECTOR).conj(item));
  }
  return groups;
}

function frequencies(coll: Value): Value {
  let counts = EMPTY_MAP;
  for (const item of items(coll)) counts = counts.assoc(item, Number(counts.lookup(item) ?? 0) + 1);
  return counts;
}

/** Realizes a seq: all of it, or with two arguments so many steps. */
function realize(...args: Value[]): Value {
  const coll = args.at(-1) ?? null;
  let left = seq(coll);
  for (
    let steps = left && args.length === 2 ? amount(args[0] ?? null) : MANY;
    left && steps > 0;
    steps--
  ) {
    spend(1);
    left = seq(left.rest);
  }
  return coll;
}

function runAll(f: Value, coll: Value): Value {
  for (const item of items(coll)) if (call(f, [item]) instanceof Reduced) break;
  return null;
}

function completing(f: Value, finish?: Value): Value {
  return closure("completing", [f, finish ?? null], [0, 2], (...args) => {
    if (args.length !== 1) return call(f, args);
    return finish === undefined ? (args[0] ?? null) : call(finish, args);
  });
}

function over(returns: Kind, body: (f: Value, coll: Value) => Value): NativeDefinition {
  return { arity: 2, returns, lenient: true, walksLast: 2, call: body };
}

export const reducingFunctions: Functions = {
  reduce: {
    arity: [2, 3],
    lenient: true,
    walksLast: 2,
    call: (f, second, coll?: Value) => {
      const { site } = run;
      const result = coll === undefined ? reduce(f, undefined, second) : reduce(f, second, coll);
      run.observer.folded(site, result);
      return uncalled(f, result);
    },
  },
  "reduce-kv": { arity: 3, lenient: true, walksLast: 3, call: reduceKv },
  transduce: {
    arity: [3, 4],
    lenient: true,
    call: (transducer, f, third, coll?: Value) =>
      coll === undefined
        ? transduce(transducer, f, call(f, []), third)
        : transduce(transducer, f, third, coll),
  },
  completing: { arity: [1, 2], returns: Kind.fn, lenient: true, call: completing },
  reduced: { arity: 1, lenient: true, call: (value) => new Reduced(value) },
  "ensure-reduced": { arity: 1, lenient: true, call: ensureReduced },
  unreduced: { arity: 1, call: unreduced },
  some: over(Kind.truthy | Kind.nil, some),
  "every?": over(Kind.boolean, every),
  "not-every?": over(Kind.boolean, (predicate, coll) => !every(predicate, coll)),
  "not-any?": over(Kind.boolean, (predicate, coll) => hasKind(some(predicate, coll), Kind.falsy)),
  mapv: { arity: [2, MANY], returns: Kind.vector, lenient: true, walksLast: 2, call: mapv },
  filterv: over(Kind.vector, filterv),
  "group-by": over(Kind.map, groupBy),
  frequencies: { arity: 1, returns: Kind.map, lenient: true, call: frequencies },
  "run!": over(Kind.nil, runAll),
  doall: {
    arity: [1, 2],
    returns: (args) => kindOf(args.at(-1) ?? null),
    lenient: true,
    call: realize,
  },
  dorun: {
    arity: [1, 2],
    returns: Kind.nil,
    lenient: true,
    call: (...args) => {
      realize(...args);
      return null;
    },
  },
};
