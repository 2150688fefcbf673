import { call, Fn, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { type MapValue, OpenMap } from "../../values/map.ts";
import { run, spend } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { type Ordering, SortedMap } from "../../values/sorted-map.ts";
import { truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { putAll } from "./building.ts";
import { asEntry } from "./lookups.ts";
import { MANY, notA, onJvm, SEQ_OR_NIL } from "./operands.ts";
import { seqOfArray } from "./seqs.ts";
import { takeWhile } from "./slices.ts";
import { compare, orderingOf } from "./sorting.ts";

const COMPARABLE =
  ~(Kind.coll | Kind.fn | Kind.regex | Kind.cell | Kind.error | Kind.object) | Kind.vector;

const NATURAL: Ordering = Object.assign((a: Value, b: Value) => compare(a, b), {
  admit(key: Value) {
    if ((kindOf(key) & COMPARABLE) === 0) throw onJvm(notA(key, "a comparable key", 0));
  },
});

function sortedSet(ordering: Ordering, members: readonly Value[]): SetValue {
  const add = (map: MapValue, member: Value) => map.assoc(member, null);
  return new SetValue(members.reduce(add, new SortedMap(ordering)));
}

function sortedPart(coll: Value): SortedMap {
  const map = coll instanceof SetValue ? coll.members : coll;
  if (map instanceof SortedMap) return map;
  if (map instanceof OpenMap) throw UNDECIDED;
  throw notA(coll, "a sorted collection", Kind.map | Kind.set);
}

function rseq(coll: Value): Value {
  if ((kindOf(coll) & Kind.vector) === 0) sortedPart(coll);
  return seqOfArray(toArray(coll).reverse());
}

/** `subseq`, or with a direction of -1 `rsubseq`. */
function within(direction: 1 | -1): NativeDefinition {
  const body = (coll: Value, ...bounds: Value[]) => {
    const { ordering } = sortedPart(coll);
    const keyOf = (item: Value) => (coll instanceof SetValue ? item : asEntry(item).key);
    const bound = (at: number) => ({
      key: bounds[at + 1] ?? null,
      admits: (item: Value) =>
        truthy(call(bounds[at] ?? null, [ordering(keyOf(item), bounds[at + 1] ?? null), 0])),
    });
    const all = direction > 0 ? toArray(coll) : toArray(coll).reverse();
    const [test] = bounds;
    const opening = direction > 0 ? /\/>=?$/ : /\/<=?$/;
    if (bounds.length === 2 && !(test instanceof Fn && opening.test(test.name))) {
      return takeWhile(bound(0).admits, seqOfArray(all), test ?? null);
    }
    const [near, far] =
      direction > 0 || bounds.length === 2 ? [bound(0), bound(2)] : [bound(2), bound(0)];
    spend(all.length);
    const reached = all.filter((item) => ordering(keyOf(item), near.key) * direction >= 0);
    // ClojureScript goes on with an empty seq of a set's keys, and tests nil against the bound.
    if (reached.length === 0 && run.platform === "cljs" && coll instanceof SetValue)
      throw UNDECIDED;
    if (reached.length === 0) return null;
    const inside = seqOfArray(near.admits(reached[0] ?? null) ? reached : reached.slice(1));
    return bounds.length === 2 ? inside : takeWhile(far.admits, inside, null);
  };
  return { arity: (count) => count === 3 || count === 5, returns: SEQ_OR_NIL, call: body };
}

export const sortedFunctions: Functions = {
  "sorted-map": {
    arity: [0, MANY],
    returns: Kind.map,
    lenient: true,
    call: (...flat) => putAll(new SortedMap(NATURAL), flat),
  },
  "sorted-map-by": {
    arity: [1, MANY],
    returns: Kind.map,
    lenient: true,
    call: (comparator, ...flat) => putAll(new SortedMap(orderingOf(comparator)), flat),
  },
  "sorted-set": { arity: [0, MANY], returns: Kind.set, call: (...all) => sortedSet(NATURAL, all) },
  "sorted-set-by": {
    arity: [1, MANY],
    returns: Kind.set,
    call: (comparator, ...all) => sortedSet(orderingOf(comparator), all),
  },
  subseq: within(1),
  rsubseq: within(-1),
  rseq: { arity: 1, returns: SEQ_OR_NIL, lenient: true, call: rseq },
};
