import { failure, illegalArgument, typeNameOf, wrongType } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { jsNumber } from "../../values/numbers.ts";
import { type Run, run } from "../../values/run.ts";
import { Inst, Uuid } from "../../values/scalars.ts";
import { items, lazyFrom, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { toInt } from "./coercions.ts";
import { mayExtendInst } from "./predicates.ts";
import { floating, realOf, toJsNumber } from "./tower.ts";

// Random numbers and the clock. Each gives a value that the real one can give, drawn from the seed.

/** The clock starts in the years after this, so that every date written in code is in its past. */
const EARLIEST = Date.UTC(2033, 0, 1);
/** The clock stays before 2038, when its seconds no longer fit in an `int`. */
const SPREAD = 5 * 365 * 24 * 3600 * 1000;

const clocks = new WeakMap<Run, number>();

/** Milliseconds since 1970. Within a run each reading is a little later than the last. */
export function now(): number {
  const last = clocks.get(run);
  const time = Math.floor(last ? last + 1 + run.random() * 20 : EARLIEST + run.random() * SPREAD);
  clocks.set(run, time);
  return time;
}

export function randomUuid(): Uuid {
  const digit = (from: string) => from.charAt(Math.floor(run.random() * from.length));
  const fill = (slot: string) => digit(slot === "x" ? "0123456789abcdef" : "89ab");
  return new Uuid("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, fill));
}

export function randomBelow(limit: Value = 1): Value {
  return floating(realOf(limit) * run.random());
}

function randomInteger(limit: Value): Value {
  const drawn = randomBelow(limit);
  return run.platform === "cljs" ? jsNumber(Math.floor(toJsNumber(drawn))) : toInt(drawn) + 0;
}

function randomItem(coll: Value): Value {
  if (coll === null) return null;
  if (kindOf(coll) & (Kind.map | Kind.set)) {
    const message = `nth not supported on this type: ${typeNameOf(coll)}`;
    throw failure("java.lang.UnsupportedOperationException", message);
  }
  const all = toArray(coll);
  const chosen = all[Math.floor(run.random() * all.length)];
  if (chosen === undefined) throw failure("java.lang.IndexOutOfBoundsException", "Nothing to pick");
  return chosen;
}

function shuffle(coll: Value): Value {
  const isJavaCollection = kindOf(coll) & (Kind.sequential | Kind.set | Kind.object);
  if (run.platform === "clj" && !isJavaCollection) throw wrongType(coll, "a list, vector or set");
  const keyed = toArray(coll).map((item) => ({ item, key: run.random() }));
  return new Vector(keyed.sort((a, b) => a.key - b.key).map(({ item }) => item));
}

function* kept(chance: Value, coll: Value): Generator<Value> {
  for (const item of items(coll)) if (run.random() < realOf(chance)) yield item;
}

function randomSample(chance: Value, coll?: Value): Value {
  if (coll === undefined) throw UNDECIDED;
  return lazyFrom(kept(chance, coll));
}

function instantMillis(value: Value): Value {
  if (value instanceof Inst) return value.millis;
  if (kindOf(value) & (Kind.inst | Kind.object | Kind.map) || mayExtendInst()) throw UNDECIDED;
  throw illegalArgument(`expected an instant, got ${typeNameOf(value)}`);
}

export const chanceFunctions: Functions = {
  rand: { arity: [0, 1], returns: Kind.double, effect: true, call: randomBelow },
  "rand-int": { arity: 1, returns: Kind.long, effect: true, call: randomInteger },
  "rand-nth": { arity: 1, effect: true, call: randomItem },
  shuffle: { arity: 1, returns: Kind.vector, effect: true, call: shuffle },
  "random-sample": {
    arity: [1, 2],
    returns: Kind.lazy | Kind.fn,
    effect: true,
    call: randomSample,
  },
  "random-uuid": { arity: 0, returns: Kind.uuid, effect: true, call: randomUuid },
  "inst-ms": { arity: 1, returns: Kind.long, call: instantMillis },
};
