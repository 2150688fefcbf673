import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { spend } from "../../values/run.ts";
import { Cons, LazySeq, seq, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { equality, isUnknown, truthy } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { concat } from "./mapping.ts";
import { walkable, wholeAmount } from "./operands.ts";
import { Reduced } from "./reduction.ts";
import { count, seqOfArray } from "./seqs.ts";
import { after, lazySized, take, takeWhile } from "./slices.ts";
import { type Emit, lazyOrTransducer, type TransducerState, transducer } from "./transducers.ts";

/** Makes one partition of its items. */
type Pack = (all: Value[]) => Value;

const asSeq: Pack = (all) => new LazySeq(() => seqOfArray(all), all);
const asVector: Pack = (all) => new Vector(all);

/** `short` says what becomes of a partition that is not full. */
function* partitions(
  pack: Pack,
  [n = null, by = null, coll = null]: readonly Value[],
  short: "keep" | "drop" | { pad: Value },
): Iterable<Value> {
  let left = coll;
  for (let step = seq(left); step; step = seq(left)) {
    spend(1);
    const part = toArray(take(n, step));
    if (short === "keep" || part.length === wholeAmount(n)) {
      left = after(wholeAmount(by), step);
      yield pack(part);
      continue;
    }
    if (short !== "drop") yield pack(toArray(take(n, concat(seqOfArray(part), short.pad))));
    return;
  }
}

/** The size, the step and the collection, where the step defaults to the size. */
function shape(args: readonly Value[]): [Value, Value, Value] {
  const [n = null, by = null] = args;
  if (isUnknown(by)) throw UNDECIDED;
  return [n, args.length > 2 ? by : n, args.at(-1) ?? null];
}

function partition(pack: Pack): NativeDefinition {
  const body = (...args: Value[]) => {
    const [n, by, coll] = shape(args);
    const short = args.length === 4 ? { pad: args[2] ?? null } : "drop";
    return lazySized(n, coll, partitions(pack, [n, by, coll], short));
  };
  return { arity: [2, 4], returns: Kind.lazy, call: body };
}

function batching(size: number, emit: Emit): TransducerState {
  let batch: Value[] = [];
  const flush = () => {
    const full = batch;
    batch = [];
    return full.length > 0 ? new Vector(full) : undefined;
  };
  const step = (result: Value, item: Value) =>
    batch.push(item) === size ? emit(result, flush() ?? null) : result;
  return { step, flush };
}

function partitionAll(pack: Pack): NativeDefinition {
  const body = (...args: Value[]) => {
    const [n, by, coll] = shape(args);
    if (args.length > 1) return lazySized(n, coll, partitions(pack, [n, by, coll], "keep"));
    const size = wholeAmount(n);
    if (size < 0) throw UNDECIDED;
    return transducer("partition-all", [], (emit) => batching(size, emit));
  };
  return { arity: [1, 3], returns: (args) => (args.length > 1 ? Kind.lazy : Kind.fn), call: body };
}

function partitionBy(f: Value, coll: Value): LazySeq {
  const body = () => {
    const step = seq(coll);
    if (!step) return null;
    const key = call(f, [step.first]);
    const alike = (item: Value) => truthy(equality(key, call(f, [item])));
    const group = new Cons(step.first, takeWhile(alike, seq(step.rest), f));
    return new Cons(group, partitionBy(f, new LazySeq(() => after(count(group), step), [step])));
  };
  return new LazySeq(body, [f, walkable(coll)]);
}

function grouping(f: Value, emit: Emit): TransducerState {
  let group: Value[] = [];
  let key: Value | undefined;
  const step = (result: Value, item: Value) => {
    const [previous, finished] = [key, group];
    key = call(f, [item]);
    if (previous === undefined || truthy(equality(previous, key))) {
      group.push(item);
      return result;
    }
    group = [];
    const next = emit(result, new Vector(finished));
    if (!(next instanceof Reduced)) group.push(item);
    return next;
  };
  return { step, flush: () => (group.length > 0 ? new Vector(group.splice(0)) : undefined) };
}

export const partitionFunctions: Functions = {
  partition: partition(asSeq),
  partitionv: partition(asVector),
  "partition-all": partitionAll(asSeq),
  "partitionv-all": partitionAll(asVector),
  "partition-by": lazyOrTransducer("partition-by", partitionBy, grouping),
};
