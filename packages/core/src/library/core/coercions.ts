import { failure, illegalArgument, typeNameOf } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { doubleText } from "../../values/number-text.ts";
import {
  Big,
  BigInteger,
  Decimal,
  Double,
  Float,
  fitsLong,
  jsNumber,
  long,
  Ratio,
  ratio,
} from "../../values/numbers.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { Char } from "../../values/scalars.ts";
import { type Thrown, UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { noteNarrow } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { arithmeticError, parseDecimal } from "./decimals.ts";
import { numberFormatError, parseInteger } from "./number-syntax.ts";
import {
  expectNumber,
  isNumber,
  type Num,
  toBigInt,
  toDecimal,
  toDouble,
  toFraction,
  toJsNumber,
} from "./tower.ts";

function outOfRange(type: string, value: Value): Thrown {
  return illegalArgument(`Value out of range for ${type}: ${describe(value)}`, "overflow");
}

/** Java's cast of a double to an integer of this width: it saturates, and NaN is 0. */
export function saturated(value: number, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  if (value >= Number(limit)) return limit - 1n;
  return value <= -Number(limit) ? -limit : BigInt(Math.trunc(value));
}

/** Java's `longValue` with 64 and `intValue` with 32: an integer loses its high bits. */
export function truncated(value: Num, bits: number): bigint {
  const inexact = value instanceof Double || (value instanceof Ratio && bits < 64);
  const whole = inexact ? saturated(toDouble(value), Math.max(bits, 32)) : toBigInt(value);
  return BigInt.asIntN(bits, whole);
}

/** What `long` gives on the JVM. */
export function checkedLong(value: Value): bigint {
  if (value instanceof Char) return BigInt(value.code);
  const number = expectNumber(value);
  if (number instanceof Double) {
    if (Math.abs(number.value) > 2 ** 63) throw outOfRange("long", value);
    return saturated(number.value, 64);
  }
  const whole = toBigInt(number);
  if (!fitsLong(whole)) throw outOfRange("long", value);
  return whole;
}

/** A count or an index, as the platform casts it. Beyond the safe integers it is approximate. */
export function toLong(value: Value): number {
  if (typeof value === "number") return value;
  return run.platform === "cljs" ? Math.trunc(toJsNumber(value)) : Number(checkedLong(value));
}

/** An argument for an `int` parameter. */
export function toInt(value: Value): number {
  const whole = toLong(run.platform === "clj" ? expectNumber(value) : value);
  if ((whole | 0) === whole || run.platform === "cljs") return whole;
  throw arithmeticError("integer overflow", "overflow");
}

function within(type: string, least: number, greatest: number, value: Value): number {
  const whole = toLong(value);
  const exact = value instanceof Double ? value.value : whole;
  if (whole < least || whole > greatest) throw outOfRange(type, value);
  // NaN, or a fraction beyond the limit, passes only where the compiler has boxed it.
  if (!(least <= exact && exact <= greatest)) throw UNDECIDED;
  return whole;
}

/** A cast. In ClojureScript most of them do nothing. */
function cast(
  returns: Kind,
  jvm: (value: Value) => Value,
  js?: (value: number) => number,
): NativeDefinition {
  const inJs = (value: Value) => (js ? jsNumber(js(toJsNumber(value))) : value);
  const jsKind = (args: readonly Value[]) =>
    js ? Kind.long | Kind.double : kindOf(args[0] ?? null);
  return {
    arity: 1,
    returns: (args) => (run.platform === "cljs" ? jsKind(args) : returns),
    call: (value) => (run.platform === "cljs" ? inJs(value) : jvm(value)),
  };
}

/** A cast to a type that is held like a long. */
function narrowing(definition: NativeDefinition): NativeDefinition {
  return { ...definition, call: (value) => noteNarrow(definition.call?.(value) ?? null) };
}

function unchecked(bits: number, js?: (value: number) => number): NativeDefinition {
  const jvm = (value: Value) => {
    if (value instanceof Char && bits === 32) return value.code;
    return long(truncated(expectNumber(value), bits));
  };
  return cast(Kind.long, jvm, js);
}

function toFloat(value: Value): Float {
  if (value instanceof Float) return value;
  const wide = toDouble(expectNumber(value));
  if (Math.abs(wide) > 3.4028234663852886e38) throw outOfRange("float", value);
  return new Float(wide);
}

function toChar(value: Value): Value {
  if (run.platform === "clj") {
    if (value instanceof Char) return value;
    if (value instanceof Double && !(value.value >= 0 && value.value <= 0xffff)) throw UNDECIDED;
    const code = truncated(expectNumber(value), 64);
    if (code < 0n || code > 0xffffn) throw outOfRange("char", value);
    return Char.of(Number(code));
  }
  if (isNumber(value)) return String.fromCharCode(toDouble(value));
  if (typeof value === "string" && value.length === 1) return value;
  throw illegalArgument("Argument to char must be a character or number");
}

function wrappedChar(value: Value): Char {
  if (value instanceof Char) return value;
  if (value instanceof Double) throw UNDECIDED;
  return Char.of(Number(truncated(expectNumber(value), 64) & 0xffffn));
}

/** What `BigDecimal.` makes of a string. */
export function decimalFrom(text: string): Decimal {
  const found = parseDecimal(text);
  if (found) return found;
  if (/[^\0-\x7f]|\d{10}/.test(text)) throw UNDECIDED;
  throw numberFormatError(text);
}

function convertible(value: Value, className: string): Num {
  if (isNumber(value)) return value;
  if (value === null) throw failure("java.lang.NullPointerException", "expected a number, got nil");
  if (kindOf(value) === Kind.object) throw UNDECIDED;
  throw illegalArgument(`Cannot make a ${className} from ${typeNameOf(value)}`);
}

/** What `bigdec` gives: a double is taken as it prints. */
export function asDecimal(value: Value): Decimal {
  if (typeof value === "string") return decimalFrom(value);
  const number = convertible(value, "BigDecimal");
  return number instanceof Double ? decimalFrom(doubleText(number.value)) : toDecimal(number);
}

function asBigInt(value: Value): bigint {
  if (typeof value === "string") return parseInteger(value, 10);
  return toBigInt(value instanceof Double ? asDecimal(value) : convertible(value, "BigInteger"));
}

function rationalize(value: Value): Value {
  if (value === null) return null;
  const number = expectNumber(value);
  if (!(number instanceof Double || number instanceof Decimal)) return number;
  const { numerator, denominator } = toFraction(asDecimal(number));
  return ratio(numerator, denominator);
}

function partOfRatio(part: "numerator" | "denominator"): NativeDefinition {
  const call = (value: Value) => {
    if (value instanceof Ratio) return new BigInteger(value[part]);
    const type = value === null ? "NullPointerException" : "ClassCastException";
    throw failure(`java.lang.${type}`, `expected a ratio, got ${typeNameOf(value)}`);
  };
  return { arity: 1, returns: Kind.bigint, call };
}

function checkedInt(value: Value): number {
  if (value instanceof Char) return value.code;
  return value instanceof Double ? within("int", -(2 ** 31), 2 ** 31 - 1, value) : toInt(value);
}

const FROM_TEXT = { arity: 1 };
const toWide = (value: Value) => new Double(toDouble(expectNumber(value)));

export const coercions: Functions = {
  long: cast(Kind.long, (value) => long(checkedLong(value)), Math.trunc),
  int: narrowing(cast(Kind.long, checkedInt, (value) => value | 0)),
  short: narrowing(cast(Kind.long, (value) => within("short", -32768, 32767, value))),
  byte: narrowing(cast(Kind.long, (value) => within("byte", -128, 127, value))),
  double: cast(Kind.double, toWide),
  float: cast(Kind.double, toFloat),
  "unchecked-long": unchecked(64, Math.trunc),
  "unchecked-int": narrowing(unchecked(32, Math.trunc)),
  "unchecked-short": narrowing(unchecked(16)),
  "unchecked-byte": narrowing(unchecked(8)),
  "unchecked-double": cast(Kind.double, toWide),
  "unchecked-float": cast(Kind.double, (value) => new Float(toWide(value).value)),
  "unchecked-char": cast(Kind.char, wrappedChar),
  char: {
    arity: 1,
    returns: () => (run.platform === "cljs" ? Kind.string : Kind.char),
    call: toChar,
  },
  num: {
    arity: 1,
    returns: Kind.number | Kind.nil,
    call: (value) => (value === null ? null : expectNumber(value)),
  },
  bigint: { ...FROM_TEXT, returns: Kind.bigint, call: (value) => new Big(asBigInt(value)) },
  biginteger: {
    ...FROM_TEXT,
    returns: Kind.bigint,
    call: (value) => new BigInteger(asBigInt(value)),
  },
  bigdec: { ...FROM_TEXT, returns: Kind.decimal, call: asDecimal },
  rationalize: { arity: 1, returns: Kind.integer | Kind.ratio | Kind.nil, call: rationalize },
  numerator: partOfRatio("numerator"),
  denominator: partOfRatio("denominator"),
};
