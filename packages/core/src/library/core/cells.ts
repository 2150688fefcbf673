import { VarRef } from "../../eval/var.ts";
import { Cell } from "../../values/cell.ts";
import { Delay } from "../../values/delay.ts";
import { failure } from "../../values/errors.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { LazySeq } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { equality, isUnknown, truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { identical } from "./equality.ts";
import { holds, MANY, notA, onJvm, pairs } from "./operands.ts";
import { Reduced } from "./reduction.ts";

function deref(reference: Value, ...timeout: Value[]): Value {
  if (timeout.length === 0) {
    if (reference instanceof Cell) return reference.read();
    if (reference instanceof Delay) return reference.force();
    if (reference instanceof VarRef) return reference.deref();
    if (reference instanceof Reduced) return reference.value;
  }
  // Other code may change it between two reads, so each read is an Unknown of its own.
  if (isUnknown(reference) && reference.kind & (Kind.cell | Kind.object)) {
    // A future or a delay throws what its body threw.
    if (run.platform === "clj") run.observer.mayThrow("clojure.core/deref");
    return reference.derive(Kind.any);
  }
  // ClojureScript's `deref` has one arity, and drops what is extra.
  if (timeout.length > 0 && run.platform === "cljs") throw UNDECIDED;
  throw notA(reference, "something to dereference", Kind.cell);
}

/** An Unknown stands for a cell that other code holds. */
function cellOf(value: Value, flavour: Cell["flavour"]): Cell {
  if (value instanceof Cell && value.flavour === flavour) return value;
  if (!isUnknown(value) || (value.kind & (Kind.cell | Kind.object)) === 0) {
    throw onJvm(notA(value, flavour === "atom" ? "an atom" : "a volatile", Kind.cell));
  }
  const cell = new Cell(flavour, null);
  cell.share(value.origin);
  cell.foreign = true;
  return cell;
}

function validated(validator: Value, content: Value): Value {
  if (validator === null || holds(validator, content)) return content;
  throw failure("java.lang.IllegalStateException", "Invalid reference state");
}

/** Gives the old content and the new. */
function change(cell: Cell, next: (old: Value) => Value): [Value, Value] {
  const old = cell.read();
  const value = validated(cell.validator, next(old));
  cell.write(value);
  return [old, value];
}

function swap(atom: Value, f: Value, ...args: Value[]): [Value, Value] {
  return change(cellOf(atom, "atom"), (old) => call(f, [old, ...args]));
}

function reset(flavour: Cell["flavour"]): (cell: Value, value: Value) => Value {
  return (cell, value) => change(cellOf(cell, flavour), () => value)[1];
}

function atom(content: Value, ...options: Value[]): Value {
  const cell = new Cell("atom", content);
  const named = mapOf(pairs(options));
  cell.meta = named.lookup(keyword("meta")) ?? null;
  if (run.platform === "clj" && (kindOf(cell.meta) & (Kind.map | Kind.falsy)) === 0) {
    throw notA(cell.meta, "a map", Kind.map);
  }
  setValidator(cell, named.lookup(keyword("validator")) || null);
  return cell;
}

function setValidator(atom: Value, validator: Value): Value {
  const cell = cellOf(atom, "atom");
  validated(validator, cell.read());
  if (cell.foreign) run.observer.effect("clojure.core/set-validator!");
  else cell.validator = validator;
  return null;
}

function compareAndSet(atom: Value, expected: Value, value: Value): Value {
  const cell = cellOf(atom, "atom");
  const same = run.platform === "clj" ? identical : equality;
  if (!truthy(same(cell.read(), expected))) return false;
  change(cell, () => value);
  return true;
}

function isRealized(pending: Value): Value {
  if (pending instanceof Delay) return pending.realized;
  // A promise may be delivered between two questions, so each answer is an Unknown of its own.
  if (isUnknown(pending) && pending.kind & (Kind.cell | Kind.object))
    return pending.derive(Kind.boolean);
  // Whether a lazy seq has been computed yet depends on details of laziness that gra does not keep.
  if (pending instanceof LazySeq || kindOf(pending) & Kind.lazy) throw UNDECIDED;
  throw notA(pending, "a delay or lazy seq", Kind.cell);
}

function force(value: Value): Value {
  if (isUnknown(value) && value.kind & Kind.cell) throw UNDECIDED;
  return value instanceof Delay ? value.force() : value;
}

function lenient(
  arity: NativeDefinition["arity"],
  returns: Kind,
  body: NativeDefinition["call"],
): NativeDefinition {
  return { arity, returns, lenient: true, call: body };
}

export const cellFunctions: Functions = {
  atom: lenient([1, MANY], Kind.cell, atom),
  "volatile!": lenient(1, Kind.cell, (content) => new Cell("volatile", content)),
  deref: lenient((count) => count === 1 || count === 3, Kind.any, deref),
  "swap!": lenient([2, MANY], Kind.any, (cell, f, ...args) => swap(cell, f, ...args)[1]),
  "swap-vals!": lenient(
    [2, MANY],
    Kind.vector,
    (cell, f, ...args) => new Vector(swap(cell, f, ...args)),
  ),
  "reset!": lenient(2, Kind.any, reset("atom")),
  "reset-vals!": lenient(
    2,
    Kind.vector,
    (cell, value) => new Vector(change(cellOf(cell, "atom"), () => value)),
  ),
  "vreset!": lenient(2, Kind.any, reset("volatile")),
  "compare-and-set!": lenient(3, Kind.boolean, compareAndSet),
  "set-validator!": lenient(2, Kind.nil, setValidator),
  force: lenient(1, Kind.any, force),
  "realized?": lenient(1, Kind.boolean, isRealized),
};
