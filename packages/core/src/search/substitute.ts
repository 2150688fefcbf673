import { areEqual } from "../samples/comparisons.ts";
import { atMagnitude, magnitudeOf } from "../samples/magnitude.ts";
import { Kind } from "../values/kind.ts";
import { Keyword, keyword, keywordIn, Sym, symbol } from "../values/names.ts";
import { Char, Uuid } from "../values/scalars.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";

// A compared value often is a part of the input, or plain text made from one. These functions guess
// what that part would have to be for the compared value to be another.

/** Of the places where one text occurs in another, so many are tried. */
const MAX_OCCURRENCES = 3;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const WHOLE_NUMBER = /^-?\d{1,15}$/;

function textOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return String(value);
  if (value instanceof Keyword || value instanceof Sym) return value.full;
  if (value instanceof Uuid) return value.value;
  return value instanceof Char ? value.text() : undefined;
}

function fromText(like: Value, text: string): Value | undefined {
  if (typeof like === "string") return text;
  if (typeof like === "number") return WHOLE_NUMBER.test(text) ? Number(text) + 0 : undefined;
  if (like instanceof Char) return text.length === 1 ? Char.of(text.charCodeAt(0)) : undefined;
  if (like instanceof Uuid) return UUID.test(text) ? new Uuid(text) : undefined;
  if (text === "") return undefined;
  if (like instanceof Keyword) return keyword(text);
  return like instanceof Sym ? symbol(text) : undefined;
}

/** A number that was read from fixed columns must keep its width: "07" becomes "13", not "013". */
function inSameColumns(text: string, at: number, from: string, to: string): string[] {
  if (from.length === to.length || !/^\d+$/.test(from + to)) return [];
  const numeral = to.padStart(from.length, "0");
  const end = at + from.length;
  return end < numeral.length
    ? []
    : [text.slice(0, end - numeral.length) + numeral + text.slice(end)];
}

/** The compared text was cut out of `text`, as by `subs`, `split` or `trim`. */
function withinText(text: string, from: string, to: string): string[] {
  if (from === "") {
    // An empty piece lies at an end of the text, or between two separators.
    const gaps = Array.from(text.slice(0, 200).matchAll(/\W(?=\W)/g), ({ index }) => index + 1);
    const places = text === "" ? [] : [text.length, 0, ...gaps.slice(0, MAX_OCCURRENCES)];
    return places.map((at) => text.slice(0, at) + to + text.slice(at));
  }
  const [haystack, needle] = [text.toLowerCase(), from.toLowerCase()];
  const results: string[] = [];
  const last = haystack.lastIndexOf(needle);
  for (let at = haystack.indexOf(needle), tried = 0; at >= 0; ) {
    results.push(text.slice(0, at) + to + text.slice(at + from.length));
    results.push(...inSameColumns(text, at, from, to));
    const next = haystack.indexOf(needle, at + 1);
    at = next >= 0 && ++tried === MAX_OCCURRENCES - 1 ? last : next;
  }
  return results;
}

/** The compared text was built around `text`, as by `str`. */
function aroundText(text: string, from: string, to: string): string[] {
  const places = text === "" ? [0, from.length] : [from.indexOf(text), from.lastIndexOf(text)];
  return [...new Set(places)].flatMap((at) => {
    if (at < 0) return [];
    const [before, after] = [from.slice(0, at), from.slice(at + text.length)];
    if (to.startsWith(before) && to.endsWith(after) && to.length >= before.length + after.length) {
      return [to.slice(before.length, to.length - after.length)];
    }
    // The rest may come from another part of the input: make this one reach the next separator.
    const end = to.startsWith(before) && after ? to.indexOf(after.charAt(0), at) : -1;
    return end < 0 ? [] : [to.slice(at, end)];
  });
}

/** What to put in place of `held`, if it is itself the value that was compared. */
export function substituteWhole(held: Value, from: Value, to: Value): Value[] {
  if (isUnknown(held)) return [];
  const [here, there] = [magnitudeOf(held), magnitudeOf(to)];
  if (here !== undefined && here === magnitudeOf(from) && there !== undefined) {
    const alike = atMagnitude(held, there);
    return alike === undefined || kindOf(alike) === kindOf(to) ? [to] : [to, alike];
  }
  return areEqual(held, from) ? [to] : [];
}

/** What to put in place of `held`, if the compared value was made from its text. */
export function substituteText(held: Value, from: Value, to: Value): Value[] {
  const [text, source, target] = [textOf(held), textOf(from), textOf(to)];
  if (text === undefined || source === undefined || target === undefined) return [];
  const isWhole = areEqual(held, from) && kindOf(to) === kindOf(held);
  if (isWhole || (kindOf(held) & kindOf(from) & Kind.number) !== 0) return [];
  const same = text.toLowerCase() === source.toLowerCase();
  const texts = same
    ? [target]
    : [...withinText(text, source, target), ...aroundText(text, source, target)];
  if (!same && [...text].reverse().join("") === source) texts.push([...target].reverse().join(""));
  return texts.map((next) => fromText(held, next)).filter((value) => value !== undefined);
}

/** A blind guess: for `(= (parse s) :x)`, tries the text of the wanted value as `s`. */
export function substituteGuess(held: Value, from: Value, to: Value): Value[] {
  if (!(kindOf(held) & (Kind.string | Kind.ident)) || isUnknown(held)) return [];
  if (kindOf(held) === kindOf(to)) return [to];
  // A name without a namespace has nil for one.
  if (held instanceof Keyword && held.ns === null && from === null && typeof to === "string") {
    return to === "" ? [] : [keywordIn(to, held.name)];
  }
  const text = typeof held === "string" && from === null ? textOf(to) : undefined;
  return text === undefined ? [] : [text];
}
