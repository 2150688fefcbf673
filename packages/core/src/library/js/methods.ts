import { matchesPart } from "../../regex/index.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { jsNumber } from "../../values/numbers.ts";
import { spendOnSize } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { patternFor } from "../core/patterns.ts";
import { substring } from "../core/strings.ts";
import { strOf } from "../core/text.ts";
import { expectNumber, toDouble, toJsNumber } from "../core/tower.ts";
import { giving, type MethodTable, member, overload } from "../java/members.ts";
import { finding, onString, repeated, scanning, searching } from "../java/string.ts";
import { append } from "../java/string-builder.ts";
import { reading } from "../java/throwable.ts";
import { getTime } from "../java/time.ts";
import type { Functions } from "../model.ts";

function padding(side: "padStart" | "padEnd"): NativeDefinition {
  return onString([1, 2], Kind.string, (text, width, filler = " ") => {
    if (typeof width !== "number" || typeof filler !== "string") throw UNDECIDED;
    spendOnSize(Math.max(0, width));
    return text[side](width, filler);
  });
}

function slice(text: string, ...bounds: Value[]): string {
  spendOnSize(text.length);
  return text.slice(...bounds.map(wholeNumber));
}

/** gra has one nil for null and undefined, which JavaScript's methods tell apart. */
function wholeNumber(value: Value): number {
  if (typeof value !== "number") throw UNDECIDED;
  return value;
}

const stringMethods: Functions = {
  "-length": onString(0, Kind.long, (text) => text.length),
  charAt: onString(1, Kind.string, (text, at) => text.charAt(toJsNumber(at))),
  charCodeAt: onString(1, Kind.long | Kind.double, (text, at) =>
    jsNumber(text.charCodeAt(toJsNumber(at))),
  ),
  substring: onString([1, 2], Kind.string, substring),
  slice: onString([0, 1, 2], Kind.string, slice),
  toUpperCase: scanning(Kind.string, (text) => text.toUpperCase()),
  toLowerCase: scanning(Kind.string, (text) => text.toLowerCase()),
  trim: scanning(Kind.string, (text) => text.trim()),
  startsWith: searching("prefix", "startsWith"),
  endsWith: searching("suffix", "endsWith"),
  includes: searching("substring", "includes"),
  indexOf: finding(false),
  lastIndexOf: finding(true),
  repeat: onString(1, Kind.string, (text, times) => repeated(text, wholeNumber(times))),
  padStart: padding("padStart"),
  padEnd: padding("padEnd"),
  replace: giving(Kind.string),
  replaceAll: giving(Kind.string),
  split: giving(Kind.object),
};

function writing(method: "toFixed" | "toString", least: number, usual: number): NativeDefinition {
  return member([1, 2], Kind.string, (target, given = usual) => {
    const argument = wholeNumber(given);
    if (argument < least || argument > 36) throw UNDECIDED;
    return toDouble(expectNumber(target))[method](argument);
  });
}

const dateMethods: Functions = {
  getTime,
  valueOf: getTime,
  toISOString: member(1, Kind.string, (date) =>
    new Date(overload(Inst, date).millis).toISOString(),
  ),
};

function test(regex: Value, target: Value): boolean {
  if (typeof target !== "string") throw UNDECIDED;
  return matchesPart(patternFor(regex, target), target);
}

export const jsMethods: MethodTable = [
  [Kind.string, stringMethods],
  [Kind.number, { toFixed: writing("toFixed", 0, 0), toString: writing("toString", 2, 10) }],
  [Kind.inst, dateMethods],
  [Kind.regex, { test: member(2, Kind.boolean, test) }],
  [Kind.error, { "-message": reading("message", Kind.any) }],
  ["java.lang.StringBuilder", { append }],
  [Kind.some, { toString: member(1, Kind.string, strOf) }],
];
