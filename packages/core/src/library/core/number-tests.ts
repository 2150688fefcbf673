import { illegalArgument } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Double } from "../../values/numbers.ts";
import type { Comparison } from "../../values/observer.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import {
  compareNumbers,
  expectNumbers,
  isInteger,
  isNumber,
  jsOperand,
  order,
  realOf,
  toBigInt,
  toDouble,
} from "./tower.ts";

function jsOrder(how: Comparison, a: Value, b: Value): number {
  if (how === "equal") {
    if (!isNumber(a) || !isNumber(b)) throw UNDECIDED;
    return order(toDouble(a), toDouble(b));
  }
  const [x, y] = [jsOperand(a), jsOperand(b)];
  return typeof x === "string" && typeof y === "string" ? order(x, y) : order(Number(x), Number(y));
}

function compared(how: Comparison, a: Value, b: Value): number {
  run.observer.compared(how, a, b);
  if (typeof a === "number" && typeof b === "number") return order(a, b);
  if (run.platform === "cljs") return jsOrder(how, a, b);
  const [x = 0, y = 0] = expectNumbers([a, b]);
  return compareNumbers(x, y);
}

const TEST = { returns: Kind.boolean };

function chain(how: Comparison, holds: (sign: number) => boolean): NativeDefinition {
  const call = (...args: Value[]) =>
    args.every((arg, i) => i === 0 || holds(compared(how, args[i - 1] ?? null, arg)));
  return { ...TEST, arity: [1, Infinity], lenient: true, call };
}

function isZero(value: Value): boolean {
  if (run.platform === "cljs" && !isNumber(value)) return false;
  return compared("equal", value, 0) === 0;
}

/** In ClojureScript a whole number is an integer until it prints with an exponent. */
function isWholeJsNumber(value: Value): value is Double {
  if (run.platform !== "cljs" || !(value instanceof Double)) return false;
  return Number.isInteger(value.value) && Math.abs(value.value) < 1e21;
}

function isEven(value: Value): boolean {
  if (typeof value === "number") return value % 2 === 0;
  if (isInteger(value) || isWholeJsNumber(value)) return toBigInt(value) % 2n === 0n;
  throw illegalArgument(`Argument must be an integer: ${describe(value)}`);
}

function isInfinite(value: Value): boolean {
  if (run.platform === "cljs" && !isNumber(value)) return false;
  return Math.abs(realOf(value)) === Number.POSITIVE_INFINITY;
}

export const numberTests: Functions = {
  "<": chain("order", (sign) => sign < 0),
  "<=": chain("order", (sign) => sign <= 0),
  ">": chain("order", (sign) => sign > 0),
  ">=": chain("order", (sign) => sign >= 0),
  "==": chain("equal", (sign) => sign === 0),
  "zero?": { ...TEST, arity: 1, call: isZero },
  "pos?": { ...TEST, arity: 1, call: (value) => compared("order", value, 0) > 0 },
  "neg?": { ...TEST, arity: 1, call: (value) => compared("order", value, 0) < 0 },
  "even?": { ...TEST, arity: 1, call: isEven },
  "odd?": { ...TEST, arity: 1, call: (value) => !isEven(value) },
  "NaN?": { ...TEST, arity: 1, call: (value) => Number.isNaN(realOf(value)) },
  "infinite?": { ...TEST, arity: 1, call: isInfinite },
};
