import { failure, illegalArgument } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { long } from "../../values/numbers.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { classNameOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { toInt } from "./coercions.ts";
import { arithmeticError } from "./decimals.ts";
import { isLong, toJsNumber } from "./tower.ts";

// Operations on fixed-width integers: 64 bits on the JVM and 32 in JavaScript.

function width(): number {
  return run.platform === "cljs" ? 32 : 64;
}

function bitsOf(value: Value): bigint {
  if (run.platform === "cljs") return BigInt(toJsNumber(value) | 0);
  if (isLong(value)) return BigInt(value);
  if (value === null) throw failure("java.lang.NullPointerException", "expected a long, got nil");
  throw illegalArgument(`bit operation not supported for: class ${classNameOf(value)}`);
}

function wrapped(value: bigint): Value {
  return long(BigInt.asIntN(width(), value));
}

function position(value: Value): bigint {
  return bitsOf(value) & BigInt(width() - 1);
}

const ON_LONGS = { returns: Kind.long };

function combining(combine: (a: bigint, b: bigint) => bigint): NativeDefinition {
  const call = (...args: Value[]) => wrapped(args.map(bitsOf).reduce(combine));
  return { ...ON_LONGS, arity: [2, Infinity], call };
}

function atPosition(operate: (bits: bigint, n: bigint) => bigint): NativeDefinition {
  return { ...ON_LONGS, arity: 2, call: (x, n) => wrapped(operate(bitsOf(x), position(n))) };
}

/** The `unchecked-…-int` functions, which in ClojureScript are plain arithmetic. */
function onInts(arity: number, operate: (a: number, b: number) => number): NativeDefinition {
  return {
    arity: (count) => count === arity || run.platform === "cljs",
    returns: () => (run.platform === "cljs" ? Kind.any : Kind.long),
    call: (a = null, b = 0) => {
      if (run.platform === "cljs" || !isLong(a) || !isLong(b)) throw UNDECIDED;
      return operate(toInt(a), toInt(b)) | 0;
    },
  };
}

function divisor(value: number): number {
  if (value === 0) throw arithmeticError("/ by zero");
  return value;
}

export const bitFunctions: Functions = {
  "bit-and": combining((a, b) => a & b),
  "bit-or": combining((a, b) => a | b),
  "bit-xor": combining((a, b) => a ^ b),
  "bit-and-not": combining((a, b) => a & ~b),
  "bit-not": { ...ON_LONGS, arity: 1, call: (x) => wrapped(~bitsOf(x)) },
  "bit-shift-left": atPosition((bits, n) => bits << n),
  "bit-shift-right": atPosition((bits, n) => bits >> n),
  "bit-set": atPosition((bits, n) => bits | (1n << n)),
  "bit-clear": atPosition((bits, n) => bits & ~(1n << n)),
  "bit-flip": atPosition((bits, n) => bits ^ (1n << n)),
  "bit-test": {
    ...ON_LONGS,
    arity: 2,
    returns: Kind.boolean,
    call: (x, n) => ((bitsOf(x) >> position(n)) & 1n) === 1n,
  },
  "unsigned-bit-shift-right": {
    ...ON_LONGS,
    arity: 2,
    call: (x, n) => long(BigInt.asIntN(64, BigInt.asUintN(width(), bitsOf(x)) >> position(n))),
  },
  "unchecked-add-int": onInts(2, (a, b) => a + b),
  "unchecked-subtract-int": onInts(2, (a, b) => a - b),
  "unchecked-multiply-int": onInts(2, Math.imul),
  "unchecked-divide-int": onInts(2, (a, b) => a / divisor(b)),
  "unchecked-remainder-int": onInts(2, (a, b) => a % divisor(b)),
  "unchecked-inc-int": onInts(1, (a) => a + 1),
  "unchecked-dec-int": onInts(1, (a) => a - 1),
  "unchecked-negate-int": onInts(1, (a) => -a),
};
