import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Double, Float, long } from "../../values/numbers.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { randomBelow } from "../core/chance.ts";
import { checkedLong, saturated } from "../core/coercions.ts";
import { arithmeticError } from "../core/decimals.ts";
import {
  absolute,
  add,
  modulus,
  multiply,
  negate,
  quotient,
  subtract,
} from "../core/operations.ts";
import { expectNumber, floating, isLong, isNumber, type Num, realOf } from "../core/tower.ts";
import type { Functions, Model } from "../model.ts";
import { noOverload } from "./members.ts";

// java.lang.Math, and what clojure.math and JavaScript's Math share with it.

function floatingKind(): Kind {
  return run.platform === "cljs" ? Kind.double | Kind.long : Kind.double;
}

function onDoubles(arity: number, compute: (...args: number[]) => number): NativeDefinition {
  const call = (...args: Value[]) => floating(compute(...args.map(realOf)));
  return { arity, returns: floatingKind, call };
}

/** A large result may be whole merely by rounding, unless it is a power of whole numbers. */
function isExact(result: number, args: readonly number[]): boolean {
  return Number.isSafeInteger(result) && (Math.abs(result) < 2 ** 32 || args.length === 2);
}

/** Where machines may differ in the last bit, only a whole, infinite or undefined result is kept. */
function approximate(arity: number, compute: (...args: number[]) => number): NativeDefinition {
  return onDoubles(arity, (...args) => {
    const result = compute(...args);
    if (run.platform === "cljs" || isExact(result, args) || !Number.isFinite(result)) return result;
    throw UNDECIDED;
  });
}

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const APPROXIMATE = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "exp",
  "expm1",
  "log",
  "log10",
  "log1p",
  "cbrt",
] as const;

/** The functions that have one name in Java, clojure.math and JavaScript. */
export const realFunctions: Functions = {
  ...Object.fromEntries(APPROXIMATE.map((name) => [name, approximate(1, Math[name])])),
  sqrt: onDoubles(1, Math.sqrt),
  floor: onDoubles(1, Math.floor),
  ceil: onDoubles(1, Math.ceil),
  pow: approximate(2, Math.pow),
  atan2: approximate(2, Math.atan2),
  hypot: approximate(2, Math.hypot),
  random: { arity: 0, returns: Kind.double, effect: true, call: () => randomBelow() },
};

function onLongs(arity: number, compute: (a: Num, b: Num) => Num): NativeDefinition {
  const call = (a: Value, b: Value = 1) => {
    if (run.platform === "cljs" && !(isLong(a) && isLong(b) && b !== 0)) throw UNDECIDED;
    const result = compute(long(checkedLong(a)), long(checkedLong(b)));
    if (run.platform === "cljs" && typeof result !== "number") throw UNDECIDED;
    return result;
  };
  return { arity, returns: Kind.long, call };
}

function floorModulus(a: Num, b: Num): Num {
  run.observer.compared("equal", b, 0);
  if (b === 0) throw arithmeticError("/ by zero");
  return modulus(a, b);
}

function floorQuotient(a: Num, b: Num): Num {
  const whole = quotient(subtract(a, floorModulus(a, b), "promote"), b);
  return isLong(whole) ? whole : long(checkedLong(whole));
}

function round(value: Value): Value {
  const rounded = Math.round(realOf(value));
  if (run.platform === "clj") return long(saturated(rounded, 64));
  if (!Number.isSafeInteger(rounded)) throw UNDECIDED;
  return rounded + 0;
}

const unmodelled = (arity: number, returns = Kind.double) => ({ arity, returns });

/** The functions that clojure.math has under a hyphenated name, by Java's name. */
export const javaMathFunctions: Functions = {
  ...realFunctions,
  rint: onDoubles(1, roundToEven),
  signum: onDoubles(1, Math.sign),
  round: { arity: 1, returns: Kind.long, call: round },
  toRadians: onDoubles(1, (degrees) => degrees * 0.017453292519943295),
  toDegrees: onDoubles(1, (radians) => radians * 57.29577951308232),
  copySign: onDoubles(
    2,
    (size, sign) => (sign < 0 || Object.is(sign, -0) ? -1 : 1) * Math.abs(size),
  ),
  addExact: onLongs(2, add),
  subtractExact: onLongs(2, subtract),
  multiplyExact: onLongs(2, multiply),
  incrementExact: onLongs(1, add),
  decrementExact: onLongs(1, subtract),
  negateExact: onLongs(1, (a) => negate(a)),
  floorDiv: onLongs(2, floorQuotient),
  floorMod: onLongs(2, floorModulus),
  getExponent: unmodelled(1, Kind.long),
  nextAfter: unmodelled(2),
  nextUp: unmodelled(1),
  nextDown: unmodelled(1),
  scalb: unmodelled(2),
  ulp: unmodelled(1),
};

export const mathConstants = { PI: () => new Double(Math.PI), E: () => new Double(Math.E) };

/** An overloaded method. Which one runs on mixed or big numbers depends on the compiler's hints. */
function overloaded(fits: (value: Value) => boolean, method: NativeDefinition | undefined) {
  const call = (...args: Value[]) => {
    for (const arg of args) if (!isNumber(arg)) throw noOverload(arg, "a number");
    const alike = args.every((arg) => fits(arg) && kindOf(arg) === kindOf(args[0] ?? null));
    if (!alike || !method?.call) throw UNDECIDED;
    return method.call(...args);
  };
  return { arity: 1, ...method, call };
}

const isDouble = (value: Value) => value instanceof Double && !(value instanceof Float);
const isPrimitive = (value: Value) => isLong(value) || isDouble(value);

function extreme(direction: "max" | "min"): NativeDefinition {
  const call = (a: Value, b: Value) => {
    if (!isLong(a) || !isLong(b)) return new Double(Math[direction](realOf(a), realOf(b)));
    return a > b === (direction === "max") ? a : b;
  };
  return overloaded(isPrimitive, { arity: 2, returns: Kind.long | Kind.double, call });
}

const restricted = (names: string[], fits: (value: Value) => boolean) =>
  Object.fromEntries(names.map((name) => [name, overloaded(fits, javaMathFunctions[name])]));

const ON_LONGS = Object.keys(javaMathFunctions).filter((name) => /Exact$|^floor./.test(name));

export const javaMath: Model = {
  namespaces: ["java.lang.Math"],
  platform: "clj",
  values: mathConstants,
  functions: {
    ...javaMathFunctions,
    ...restricted(["round", "signum", "copySign"], isDouble),
    ...restricted(ON_LONGS, isLong),
    abs: overloaded(isPrimitive, {
      arity: 1,
      returns: (args) => kindOf(args[0] ?? null) & (Kind.long | Kind.double) || Kind.number,
      call: (value) => absolute(expectNumber(value)),
    }),
    max: extreme("max"),
    min: extreme("min"),
  },
};
