import { JAVA_WHITESPACE, recased } from "../../regex/char-sets.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Char } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { toInt } from "../core/coercions.ts";
import type { Functions, Model } from "../model.ts";
import { member, noOverload } from "./members.ts";

function charOf(value: Value): Char {
  if (value instanceof Char) return value;
  throw UNDECIDED;
}

/** A character or a code point. */
function codeOf(value: Value): number {
  if (value instanceof Char) return value.code;
  if (typeof value === "number" && value >= 0 && value <= 0xffff) return value;
  throw kindOf(value) & Kind.number ? UNDECIDED : noOverload(value, "a character");
}

function test(expression: RegExp): NativeDefinition {
  return member(1, Kind.boolean, (value) => expression.test(String.fromCharCode(codeOf(value))));
}

function casing(upper: boolean): NativeDefinition {
  return member(1, Kind.char | Kind.long, (value) => {
    const code = codeOf(value);
    // Java maps these to one letter, where JavaScript gives several.
    if (code === 0x130 || (code >= 0x1f80 && code <= 0x1ffc)) throw UNDECIDED;
    return value instanceof Char ? Char.of(recased(code, upper)) : recased(code, upper);
  });
}

function digit(value: Value, base: Value = 36): number {
  const [code, radix] = [codeOf(value), toInt(base)];
  if (code > 127) throw UNDECIDED;
  const found = radix < 2 ? Number.NaN : Number.parseInt(String.fromCharCode(code), radix);
  return Number.isNaN(found) ? -1 : found;
}

function forDigit(value: Value, base: Value): Char {
  const [number, radix] = [toInt(value), toInt(base)];
  const valid = radix >= 2 && radix <= 36 && number >= 0 && number < radix;
  return Char.of(valid ? number.toString(radix).charCodeAt(0) : 0);
}

export const characterMethods: Functions = {
  charValue: member(1, Kind.char, (value) => value),
  compareTo: member(2, Kind.long, (a, b) => charOf(a).code - charOf(b).code),
};

export const characterClass: Model = {
  namespaces: ["java.lang.Character"],
  values: {
    MIN_VALUE: () => Char.of(0),
    MAX_VALUE: () => Char.of(0xffff),
    MIN_RADIX: () => 2,
    MAX_RADIX: () => 36,
  },
  functions: {
    isDigit: test(/\p{Nd}/u),
    isLetter: test(/\p{L}/u),
    isLetterOrDigit: test(/[\p{L}\p{Nd}]/u),
    isAlphabetic: test(/\p{Alphabetic}/u),
    isUpperCase: test(/\p{Uppercase}/u),
    isLowerCase: test(/\p{Lowercase}/u),
    isSpaceChar: test(/\p{Z}/u),
    isISOControl: test(/\p{Cc}/u),
    isWhitespace: member(1, Kind.boolean, (value) => JAVA_WHITESPACE.has(codeOf(value))),
    toUpperCase: casing(true),
    toLowerCase: casing(false),
    digit: member(2, Kind.long, digit),
    getNumericValue: member(1, Kind.long, digit),
    forDigit: member(2, Kind.char, forDigit),
    toString: member(1, Kind.string, (value) => String.fromCharCode(codeOf(value))),
    valueOf: member(1, Kind.char, (value) => charOf(value)),
  },
};
