import { JAVA_WHITESPACE } from "../../regex/char-sets.ts";
import { wholeMatch } from "../../regex/match.ts";
import { illegalArgument } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run, spendOnSize } from "../../values/run.ts";
import { Char, Regex } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { replace } from "../clojure-string/replace.ts";
import { noteSearch, position } from "../clojure-string/search.ts";
import { toInt } from "../core/coercions.ts";
import { trimmed } from "../core/number-syntax.ts";
import { patternFor } from "../core/patterns.ts";
import { outsideString, substring } from "../core/strings.ts";
import { expectChars, expectString, joined, strOf } from "../core/text.ts";
import type { Functions, Model } from "../model.ts";
import { giving, member } from "./members.ts";

/** A method of strings: `counts` leaves the target out. */
export function onString(
  counts: number | number[],
  returns: Kind,
  body: (text: string, ...args: Value[]) => Value,
): NativeDefinition {
  const withTarget = [counts].flat().map((count) => count + 1);
  return member(withTarget, returns, (target, ...args) => {
    const text = expectChars(target);
    return body(text, ...args);
  });
}

/** A method that goes over the whole string. */
export function scanning(returns: Kind, body: (text: string) => Value): NativeDefinition {
  return onString(0, returns, (text) => {
    spendOnSize(text.length);
    return body(text);
  });
}

function indexIn(text: string, index: Value): number {
  const at = toInt(index);
  run.observer.compared("order", at, text.length);
  if (at < 0 || at >= text.length) throw outsideString(`String index out of range: ${at}`);
  return at;
}

function compareStrings(a: string, b: string): number {
  spendOnSize(a.length);
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at < a.length && at < b.length ? a.charCodeAt(at) - b.charCodeAt(at) : a.length - b.length;
}

function asciiLowerCase(value: Value): string {
  const text = expectString(value);
  spendOnSize(text.length);
  if (/[^\0-\x7f]/.test(text)) throw UNDECIDED;
  return text.toLowerCase();
}

export function searching(
  how: "prefix" | "suffix" | "substring",
  test: "startsWith" | "endsWith" | "includes",
): NativeDefinition {
  return onString(1, Kind.boolean, (text, sought) => {
    if (run.platform === "cljs" && sought === null) throw UNDECIDED;
    const part = expectChars(sought);
    noteSearch(how, text, part);
    return text[test](part);
  });
}

export function finding(last: boolean): NativeDefinition {
  return onString([1, 2], Kind.long, (text, sought, from?: Value) => {
    // A number is a code point, and a character fits no overload unless the compiler knows it.
    if (kindOf(sought) & (Kind.number | Kind.char)) throw UNDECIDED;
    return position(last, text, sought, from);
  });
}

function replacing(all: boolean): NativeDefinition {
  return onString(2, Kind.string, (text, pattern, replacement) => {
    if (typeof replacement !== "string") throw UNDECIDED;
    return replace(all, text, new Regex(expectString(pattern)), replacement);
  });
}

export function repeated(text: string, times: Value): string {
  const count = toInt(times);
  if (count < 0) throw illegalArgument(`count is negative: ${count}`);
  spendOnSize(text.length * count);
  return text.repeat(count);
}

const stripping = (ends: string) =>
  scanning(Kind.string, (text) => trimmed(text, JAVA_WHITESPACE.has, ends));

/** What String and StringBuilder share. */
export const charSequenceMethods: Functions = {
  length: onString(0, Kind.long, (text) => text.length),
  isEmpty: onString(0, Kind.boolean, (text) => text === ""),
  charAt: onString(1, Kind.char, (text, index) => Char.of(text.charCodeAt(indexIn(text, index)))),
  codePointAt: onString(1, Kind.long, (text, index) => text.codePointAt(indexIn(text, index)) ?? 0),
  substring: onString([1, 2], Kind.string, substring),
  subSequence: onString(2, Kind.string, substring),
  indexOf: finding(false),
  lastIndexOf: finding(true),
};

export const stringMethods: Functions = {
  ...charSequenceMethods,
  toUpperCase: scanning(Kind.string, (text) => text.toUpperCase()),
  toLowerCase: scanning(Kind.string, (text) => text.toLowerCase()),
  trim: scanning(Kind.string, (text) => trimmed(text, (code) => code <= 32)),
  strip: stripping("both"),
  stripLeading: stripping("left"),
  stripTrailing: stripping("right"),
  isBlank: scanning(Kind.boolean, (text) => trimmed(text, JAVA_WHITESPACE.has) === ""),
  intern: onString(0, Kind.string, (text) => text),
  startsWith: searching("prefix", "startsWith"),
  endsWith: searching("suffix", "endsWith"),
  contains: searching("substring", "includes"),
  concat: onString(1, Kind.string, (text, other) => joined([text, expectString(other)])),
  repeat: onString(1, Kind.string, repeated),
  compareTo: onString(1, Kind.long, (text, other) => compareStrings(text, expectString(other))),
  compareToIgnoreCase: onString(1, Kind.long, (text, other) =>
    compareStrings(asciiLowerCase(text), asciiLowerCase(other)),
  ),
  equalsIgnoreCase: onString(
    1,
    Kind.boolean,
    (text, other) => other !== null && asciiLowerCase(text) === asciiLowerCase(other),
  ),
  matches: onString(1, Kind.boolean, (text, pattern) => {
    return wholeMatch(patternFor(new Regex(expectString(pattern)), text), text) !== undefined;
  }),
  replace: onString(2, Kind.string, (text, sought, replacement) => {
    return replace(true, text, sought instanceof Char ? sought : expectChars(sought), replacement);
  }),
  replaceAll: replacing(true),
  replaceFirst: replacing(false),
  split: giving(Kind.object),
  getBytes: giving(Kind.object),
  toCharArray: giving(Kind.object),
};

function stringValue(value: Value): string {
  // With nil the overload for arrays may be chosen.
  if (value === null) throw UNDECIDED;
  return strOf(value);
}

function copied(value: Value = ""): string {
  if (typeof value !== "string") throw UNDECIDED;
  return value;
}

export const stringClass: Model = {
  namespaces: ["java.lang.String"],
  functions: {
    new: member([0, 1], Kind.string, copied),
    valueOf: member(1, Kind.string, stringValue),
    format: giving(Kind.string),
    join: giving(Kind.string),
  },
};
