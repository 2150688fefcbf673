import { type Each, prepend, transform } from "../../values/chunks.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run, spend } from "../../values/run.ts";
import { Cons, EMPTY_LIST, LazySeq, lazyFrom, list, type Step, seq } from "../../values/seq.ts";
import { hasKind, truthy } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { holds, MANY, walkable } from "./operands.ts";
import { emitAll, lazyOrTransducer, transducer } from "./transducers.ts";

/**
 * The items of several collections side by side, until the shortest ends. Of more than `eager`
 * collections, those after one that has ended are not looked at.
 */
export function* inStep(colls: readonly Value[], eager = 3): Iterable<Value[]> {
  for (let left = colls; ; ) {
    spend(left.length);
    const steps: Step[] = [];
    for (const coll of left) {
      const step = seq(coll);
      if (step) steps.push(step);
      else if (left.length > eager) return;
    }
    if (steps.length < left.length) return;
    yield steps.map((step) => step.first);
    left = steps.map((step) => step.rest);
  }
}

function map(f: Value, ...colls: Value[]): Value {
  if (colls.length === 0) {
    return transducer("map", [f], (emit) => ({
      step: (result, ...row) => emit(result, call(f, row)),
    }));
  }
  colls.forEach(walkable);
  if (colls.length === 1) return transform(colls[0] ?? null, (item) => call(f, [item]), f);
  function* results() {
    for (const row of inStep(colls)) yield call(f, row);
  }
  return lazyFrom(results(), [f, ...colls]);
}

/** The items of `current`, then those of each collection in `others`. */
function joined(current: Value, others: Value): LazySeq {
  const body = (): Value => {
    const step = seq(current);
    if (step) {
      const chunk = step.chunk?.();
      if (chunk) return prepend(chunk[0], joined(chunk[1], others));
      return new Cons(step.first, joined(step.rest, others));
    }
    const following = seq(others);
    if (!following) return null;
    // The last collection is not wrapped, so that nested concatenations stay cheap to walk.
    return following.rest === EMPTY_LIST
      ? following.first
      : joined(following.first, following.rest);
  };
  return new LazySeq(body, [current, others]);
}

export function concat(...colls: Value[]): Value {
  // With an Unknown among them, no walk of the result could finish.
  colls.forEach(walkable);
  return joined(null, list(colls));
}

/** How many collections `mapcat` computes before any item is asked for, on the JVM. */
const MAPCAT_LOOKAHEAD = 4;

function mapcat(f: Value, ...colls: Value[]): Value {
  if (colls.length === 0) {
    return transducer("mapcat", [f], (emit) => ({
      step: (result, item) => emitAll(emit, result, call(f, [item])),
    }));
  }
  const mapped = map(f, ...colls);
  let ahead = run.platform === "clj" ? seq(mapped) : null;
  for (let i = 1; ahead && i < MAPCAT_LOOKAHEAD; i++) ahead = seq(ahead.rest);
  return joined(null, mapped);
}

/** A function that treats each item alone. `make` is called once for each walk. */
function itemwise(name: string, make: (f: Value) => Each): NativeDefinition {
  const definition = lazyOrTransducer(
    name,
    (f, coll) => transform(walkable(coll), make(f), f),
    (f, emit) => {
      const each = make(f);
      return {
        step: (result, item) => {
          const made = each(item);
          return made === undefined ? result : emit(result, made);
        },
      };
    },
  );
  return { ...definition, walksLast: 2 };
}

function unlessNil(value: Value): Value | undefined {
  return truthy(hasKind(value, Kind.nil)) ? undefined : value;
}

function indexed(f: Value): (item: Value) => Value {
  let index = 0;
  return (item) => call(f, [index++, item]);
}

const seqOrTransducer = (args: readonly Value[]) => (args.length === 1 ? Kind.fn : Kind.lazy);

export const mappingFunctions: Functions = {
  map: { arity: [1, MANY], returns: seqOrTransducer, lenient: true, walksLast: 2, call: map },
  pmap: { arity: [2, MANY], returns: Kind.lazy },
  mapcat: { arity: [1, MANY], returns: seqOrTransducer, lenient: true, walksLast: 2, call: mapcat },
  concat: { arity: [0, MANY], returns: Kind.lazy, lenient: true, walksLast: 1, call: concat },
  filter: itemwise("filter", (f) => (item) => (holds(f, item) ? item : undefined)),
  remove: itemwise("remove", (f) => (item) => (holds(f, item) ? undefined : item)),
  keep: itemwise("keep", (f) => (item) => unlessNil(call(f, [item]))),
  "map-indexed": itemwise("map-indexed", indexed),
  "keep-indexed": itemwise("keep-indexed", (f) => {
    const each = indexed(f);
    return (item) => unlessNil(each(item));
  }),
  cat: {
    arity: 1,
    returns: Kind.fn,
    call: (next) =>
      transducer("cat", [], (emit) => ({
        step: (result, coll) => emitAll(emit, result, coll),
      })).invoke([next]),
  },
};
