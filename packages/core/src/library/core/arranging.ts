import { transform } from "../../values/chunks.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run, spend } from "../../values/run.ts";
import { EMPTY_LIST, items, LazySeq, lazyFrom, Sequential } from "../../values/seq.ts";
import { setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { equality, truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { MapEntry, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { find } from "./lookups.ts";
import { inStep } from "./mapping.ts";
import { holds, MANY, onJvm, unsupported, walkable, withMetaOf } from "./operands.ts";
import { sequence } from "./pipelines.ts";
import { Reduced, unreduced } from "./reduction.ts";
import { lazyOrTransducer, transducer } from "./transducers.ts";

/** A test that passes each item the first time that it is seen. */
function unseen(): (item: Value) => boolean {
  let seen = setOf([]);
  return (item) => {
    const before = seen;
    seen = seen.conj(item);
    return seen !== before;
  };
}

function changed(): (item: Value) => boolean {
  let previous: Value | undefined;
  return (item) => {
    const isNew = previous === undefined || !truthy(equality(previous, item));
    previous = item;
    return isNew;
  };
}

function sieve(name: string, makeTest: () => (item: Value) => boolean): Value {
  return transducer(name, [], (emit) => {
    const passes = makeTest();
    return { step: (result, item) => (passes(item) ? emit(result, item) : result) };
  });
}

function* distinct(coll: Value): Iterable<Value> {
  // It takes its argument apart by position, which a map or set does not allow.
  if (kindOf(coll) & (Kind.map | Kind.set)) throw onJvm(unsupported("nth", coll, 0));
  const passes = unseen();
  for (const item of items(coll)) if (passes(item)) yield item;
}

function* interposed(separator: Value, coll: Value): Iterable<Value> {
  let started = false;
  for (const item of items(coll)) {
    if (started) yield separator;
    started = true;
    yield item;
  }
}

function interleave(...colls: Value[]): Value {
  if (colls.length === 0) return EMPTY_LIST;
  if (colls.length === 1) return new LazySeq(() => colls[0] ?? null, colls);
  function* woven() {
    for (const row of inStep(colls, 2)) yield* row;
  }
  return lazyFrom(woven(), colls);
}

/** Depth first, with a stack of its own so that depth costs nothing of the host's. */
function* descend(root: Value, childrenOf: (node: Value) => Value): Iterable<Value> {
  const stack: Iterator<Value>[] = [[root].values()];
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    spend(1);
    const next = level.next();
    if (next.done) {
      stack.pop();
      continue;
    }
    const children = childrenOf(next.value);
    yield next.value;
    stack.push(items(children)[Symbol.iterator]());
  }
}

function isNested(value: Value): boolean {
  if (value instanceof Sequential) return true;
  if (kindOf(value) & (Kind.sequential | Kind.object)) throw UNDECIDED;
  return false;
}

function* leaves(root: Value): Iterable<Value> {
  if (!isNested(root)) return;
  for (const node of descend(root, (one) => (isNested(one) ? one : null))) {
    if (!isNested(node)) yield node;
  }
}

function treeSeq(isBranch: Value, children: Value, root: Value): Value {
  const childrenOf = (node: Value) => (holds(isBranch, node) ? call(children, [node]) : null);
  return lazyFrom(descend(root, childrenOf), [isBranch, children, root]);
}

function replacement(substitutes: Value, item: Value): Value {
  const entry = find(substitutes, item);
  return entry instanceof MapEntry ? entry.value : item;
}

function replace(substitutes: Value, coll?: Value): Value {
  const each = (item: Value) => replacement(substitutes, item);
  if (coll instanceof Vector) return withMetaOf(coll, new Vector(Array.from(coll.items(), each)));
  if (coll !== undefined) return transform(coll, each, null);
  return transducer("replace", [], (emit) => ({
    step: (result, item) => emit(result, each(item)),
  }));
}

function* reductions(f: Value, initial: Value | undefined, coll: Value): Iterable<Value> {
  let result = initial;
  if (result !== undefined) yield unreduced(result);
  if (result instanceof Reduced) return;
  for (const item of items(coll)) {
    result = result === undefined ? item : call(f, [result, item]);
    run.observer.folded(null, result);
    yield unreduced(result);
    if (result instanceof Reduced) return;
  }
  if (result === undefined) yield call(f, []);
}

function sieving(lazy: (coll: Value) => Value, make: () => Value): NativeDefinition {
  return {
    arity: [0, 1],
    returns: (args) => (args.length === 0 ? Kind.fn : Kind.seq),
    call: (coll?: Value) => (coll === undefined ? make() : lazy(coll)),
  };
}

export const arrangingFunctions: Functions = {
  distinct: sieving(
    (coll) => lazyFrom(distinct(coll), [coll]),
    () => sieve("distinct", unseen),
  ),
  dedupe: sieving(
    (coll) => sequence(sieve("dedupe", changed), coll),
    () => sieve("dedupe", changed),
  ),
  interpose: lazyOrTransducer(
    "interpose",
    (separator, coll) => lazyFrom(interposed(separator, walkable(coll)), [separator, coll]),
    (separator, emit) => {
      let started = false;
      return {
        step: (result, item) => {
          const separated = started ? emit(result, separator) : result;
          started = true;
          return separated instanceof Reduced ? separated : emit(separated, item);
        },
      };
    },
  ),
  interleave: { arity: [0, MANY], returns: Kind.seq, call: interleave },
  flatten: { arity: 1, returns: Kind.lazy, call: (root) => lazyFrom(leaves(root), [root]) },
  "tree-seq": { arity: 3, returns: Kind.lazy, call: treeSeq },
  replace: {
    arity: [1, 2],
    returns: ([, coll]) =>
      coll === undefined ? Kind.fn : Kind.lazy | (kindOf(coll) & Kind.vector),
    call: replace,
  },
  reductions: {
    arity: [2, 3],
    returns: Kind.seq,
    call: (f, second, coll?: Value) => {
      const all =
        coll === undefined ? reductions(f, undefined, second) : reductions(f, second, coll);
      return lazyFrom(all, [f, second, coll ?? null]);
    },
  },
};
