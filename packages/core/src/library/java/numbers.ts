import { failure } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Double, Float, long } from "../../values/numbers.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { toInt, truncated } from "../core/coercions.ts";
import { numberFormatError, parseInteger, readDouble } from "../core/number-syntax.ts";
import { expectString, strOf } from "../core/text.ts";
import { expectNumber, isLong, order, toDouble } from "../core/tower.ts";
import type { Functions, Model } from "../model.ts";
import { member, overload } from "./members.ts";

// The boxes of Java's primitive numbers, and Boolean.

const whole = (bits: number) => member(1, Kind.long, (n) => long(truncated(expectNumber(n), bits)));

export const numberMethods: Functions = {
  longValue: whole(64),
  intValue: whole(32),
  shortValue: whole(16),
  byteValue: whole(8),
  doubleValue: member(1, Kind.double, (n) => new Double(toDouble(expectNumber(n)))),
  floatValue: member(1, Kind.double, (n) => new Float(toDouble(expectNumber(n)))),
};

function doubleTest(test: (value: number) => boolean): NativeDefinition {
  return member(1, Kind.boolean, (value) => test(overload(Double, value).value));
}

export const doubleMethods: Functions = {
  isNaN: doubleTest(Number.isNaN),
  isInfinite: doubleTest((value) => Math.abs(value) === Number.POSITIVE_INFINITY),
};

function integerClass(name: string, parse: string, bits: number): Model {
  const fitting = (value: Value): bigint => {
    if (!isLong(value) || BigInt.asIntN(bits, BigInt(value)) !== BigInt(value)) throw UNDECIDED;
    return BigInt(value);
  };
  const fromText = (text: Value, radix: Value = 10) => {
    if (text === null) throw failure("java.lang.NumberFormatException", "Cannot parse null string");
    return long(parseInteger(expectString(text), toInt(radix), bits));
  };
  const boxed = (value: Value, radix?: Value) =>
    typeof value === "string" ? fromText(value, radix) : long(fitting(value));
  const unsigned = (radix: number) =>
    member(1, Kind.string, (value) => BigInt.asUintN(bits, fitting(value)).toString(radix));
  const inRadix = (value: Value, base: Value = 10) => {
    const radix = toInt(base);
    return fitting(value).toString(radix < 2 || radix > 36 ? 10 : radix);
  };
  const countOnes = (value: Value) =>
    BigInt.asUintN(bits, fitting(value)).toString(2).replaceAll("0", "").length;
  const limit = 1n << BigInt(bits - 1);
  return {
    namespaces: [`java.lang.${name}`],
    values: {
      MAX_VALUE: () => long(limit - 1n),
      MIN_VALUE: () => long(-limit),
      SIZE: () => bits,
      BYTES: () => bits / 8,
    },
    functions: {
      new: member(1, Kind.long, boxed),
      valueOf: member([1, 2], Kind.long, boxed),
      [parse]: member([1, 2], Kind.long, fromText),
      toString: member([1, 2], Kind.string, inRadix),
      ...(bits >= 32 && {
        toHexString: unsigned(16),
        toOctalString: unsigned(8),
        toBinaryString: unsigned(2),
        bitCount: member(1, Kind.long, countOnes),
        signum: member(1, Kind.long, (value) => order(fitting(value), 0n)),
        compare: member(2, Kind.long, (a, b) => order(fitting(a), fitting(b))),
      }),
    },
  };
}

function floatingClass(
  name: string,
  box: new (value: number) => Double,
  [least, greatest]: [number, number],
): Model {
  const fromText = (source: Value) => {
    const text = expectString(source);
    const value = readDouble(text);
    if (value === undefined) throw numberFormatError(text);
    return new box(value);
  };
  const boxed = (value: Value) =>
    typeof value === "string" ? fromText(value) : new box(overload(Double, value).value);
  const test = (holds: (value: number) => boolean) =>
    member(1, Kind.boolean, (value) => holds(new box(toDouble(expectNumber(value))).value));
  return {
    namespaces: [`java.lang.${name}`],
    values: {
      MIN_VALUE: () => new box(least),
      MAX_VALUE: () => new box(greatest),
      NaN: () => new box(Number.NaN),
      POSITIVE_INFINITY: () => new box(Number.POSITIVE_INFINITY),
      NEGATIVE_INFINITY: () => new box(Number.NEGATIVE_INFINITY),
    },
    functions: {
      new: member(1, Kind.double, boxed),
      valueOf: member(1, Kind.double, boxed),
      [`parse${name}`]: member(1, Kind.double, fromText),
      toString: member(1, Kind.string, (value) => strOf(new box(overload(Double, value).value))),
      isNaN: test(Number.isNaN),
      isFinite: test(Number.isFinite),
      isInfinite: test((value) => Math.abs(value) === Number.POSITIVE_INFINITY),
    },
  };
}

function parseBoolean(text: Value): boolean {
  return text !== null && /^true$/i.test(expectString(text));
}

function booleanOf(value: Value): boolean {
  if ((kindOf(value) & (Kind.boolean | Kind.string)) === 0) throw UNDECIDED;
  return typeof value === "boolean" ? value : parseBoolean(value);
}

export const numberClasses: readonly Model[] = [
  integerClass("Long", "parseLong", 64),
  integerClass("Integer", "parseInt", 32),
  integerClass("Short", "parseShort", 16),
  integerClass("Byte", "parseByte", 8),
  floatingClass("Double", Double, [Number.MIN_VALUE, Number.MAX_VALUE]),
  floatingClass("Float", Float, [1.4e-45, 3.4028234663852886e38]),
  {
    namespaces: ["java.lang.Boolean"],
    values: { TRUE: () => true, FALSE: () => false },
    functions: {
      parseBoolean: member(1, Kind.boolean, parseBoolean),
      valueOf: member(1, Kind.boolean, booleanOf),
    },
  },
];
