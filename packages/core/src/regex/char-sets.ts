import { spend } from "../values/run.ts";
import type { CharSet } from "./syntax.ts";

export function range(low: number, high = low): CharSet {
  return { has: (code) => low <= code && code <= high, hints: [low, high] };
}

export function union(sets: readonly CharSet[]): CharSet {
  const has = (code: number) => {
    spend(sets.length >> 4);
    return sets.some((set) => set.has(code));
  };
  return { has, hints: sets.flatMap((set) => set.hints).slice(0, MAX_HINTS) };
}

const MAX_HINTS = 32;

export function complement(set: CharSet): CharSet {
  return { has: (code) => !set.has(code), hints: [] };
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return { has: (code) => a.has(code) && b.has(code), hints: a.hints };
}

/** The characters that one of gra's own single-character expressions matches. */
function hostSet(expression: RegExp): CharSet {
  return { has: (code) => expression.test(String.fromCodePoint(code)), hints: [] };
}

function anyOf(characters: string): CharSet {
  return union(Array.from(characters, (character) => range(character.charCodeAt(0))));
}

export const EVERYTHING = range(0, 0x10ffff);
export const DIGIT = range(48, 57);
const [UPPER, LOWER] = [range(65, 90), range(97, 122)];
const ALPHANUMERIC = union([LOWER, UPPER, DIGIT]);
export const WORD = union([ALPHANUMERIC, anyOf("_")]);
export const JAVA_SPACE = anyOf(" \t\n\v\f\r");
export const JS_SPACE = hostSet(/\s/);
export const NEWLINE = anyOf("\n");
export const JS_LINE_END = anyOf("\n\r\u2028\u2029");
export const JAVA_LINE_END = anyOf("\n\r\u0085\u2028\u2029");
export const VERTICAL_SPACE = union([JAVA_LINE_END, anyOf("\v\f")]);
export const HORIZONTAL_SPACE = hostSet(/[\t\u180e\p{Zs}]/u);
export const LETTER_OR_MARK = hostSet(/[\p{L}\p{Nd}\p{M}\p{Cs}]/u);

/** Java's `Character.isWhitespace`, which leaves out the spaces that do not break. */
export const JAVA_WHITESPACE = union([
  range(9, 13),
  range(28, 32),
  hostSet(/(?![\u00a0\u2007\u202f])\p{Z}/u),
]);

function named(prefixes: string[], names: string, property: (name: string) => string) {
  return names.split(/\s+/).flatMap((name) => {
    let set: CharSet | undefined;
    // Built on first use: there are many, and each costs the host a Unicode table.
    const has = (code: number) => {
      set ??= hostSet(new RegExp(`\\p{${property(name)}}`, "u"));
      return set.has(code);
    };
    return prefixes.map((prefix): [string, CharSet] => [prefix + name, { has, hints: [] }]);
  });
}

const CATEGORIES = `L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So
  Z Zs Zl Zp Cc Cf Co`;
const SCRIPTS = "Latin Greek Cyrillic Han Hiragana Katakana Hangul Arabic Hebrew Thai";

/** What `\p{…}` can name in both dialects. */
export const UNICODE_PROPERTIES: ReadonlyMap<string, CharSet> = new Map([
  ...named(["", "gc="], CATEGORIES, (name) => name),
  ...named(["sc="], SCRIPTS, (name) => `sc=${name}`),
  ["ASCII", range(0, 127)],
]);

/** What it can name in Java's. */
export const JAVA_PROPERTIES: ReadonlyMap<string, CharSet> = new Map([
  ...UNICODE_PROPERTIES,
  ...named(["Is"], `${CATEGORIES} Alphabetic Letter Lowercase Uppercase`, (name) => name),
  ...named(["Is", "script="], SCRIPTS, (name) => `sc=${name}`),
  ["Lower", LOWER],
  ["Upper", UPPER],
  ["Alpha", union([LOWER, UPPER])],
  ["Digit", DIGIT],
  ["Alnum", ALPHANUMERIC],
  ["Punct", intersection(range(33, 126), complement(ALPHANUMERIC))],
  ["Graph", range(33, 126)],
  ["Print", range(32, 126)],
  ["Blank", anyOf(" \t")],
  ["Cntrl", union([range(0, 31), range(127)])],
  ["XDigit", anyOf("0123456789abcdefABCDEF")],
  ["Space", JAVA_SPACE],
  ["InCombiningDiacriticalMarks", range(0x300, 0x36f)],
  ["javaWhitespace", JAVA_WHITESPACE],
]);

/** The code point in the other case, where that is one code point. */
export function recased(code: number, upper: boolean): number {
  const character = String.fromCodePoint(code);
  const [only, more] = upper ? character.toUpperCase() : character.toLowerCase();
  return more === undefined ? (only?.codePointAt(0) ?? code) : code;
}

/** The set with both cases of its letters: those of ASCII alone, unless `unicode`. */
export function ignoringCase(set: CharSet, unicode: boolean): CharSet {
  const has = (code: number) =>
    set.has(code) ||
    ((unicode || code < 128) && (set.has(recased(code, true)) || set.has(recased(code, false))));
  return { has, hints: set.hints };
}
