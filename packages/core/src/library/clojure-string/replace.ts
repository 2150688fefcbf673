import type { ParsedRegex } from "../../regex/index.ts";
import { allMatches, type Match } from "../../regex/match.ts";
import { failure, illegalArgument, wrongType } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { describe } from "../../values/print.ts";
import { run, spend } from "../../values/run.ts";
import { Char, Regex } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { matchValue, patternFor } from "../core/patterns.ts";
import { expectChars, expectString, joined, strOf } from "../core/text.ts";
import { anyText, noteSearch } from "./search.ts";

type Replacer = (match: Match) => string;

/** A group by number takes as many digits as name a group. The others are text. */
function numberedGroup(digits: string, { groups }: Match): string {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) < groups.length) length++;
  const group = groups[Number(digits.slice(0, length))];
  if (group === undefined) {
    throw failure("java.lang.IndexOutOfBoundsException", `No group ${digits.charAt(0)}`);
  }
  return (group ?? "") + digits.slice(length);
}

const JAVA_TEMPLATE = /[^\\$]+|\\(.)|\$(\d{1,9})|\$\{(\w{1,99})\}|[\\$]/gs;

function javaTemplate(template: string, pattern: ParsedRegex): Replacer {
  const expand = ([piece, escaped, digits, name]: RegExpMatchArray, match: Match) => {
    spend(1);
    if (digits !== undefined) return numberedGroup(digits, match);
    if (piece === "\\") throw illegalArgument("character to be escaped is missing");
    if (piece === "$") throw illegalArgument("Illegal group reference");
    if (name === undefined) return escaped ?? piece;
    const index = pattern.groupNames.get(name);
    if (index === undefined) throw illegalArgument(`No group with name {${name}}`);
    return match.groups[index] ?? "";
  };
  return (match) => {
    run.observer.compared("substring", template, "$");
    return joined(Array.from(template.matchAll(JAVA_TEMPLATE), (piece) => expand(piece, match)));
  };
}

function jsTemplate(template: string): Replacer {
  if (/\$[`'<0]/.test(template)) throw UNDECIDED;
  const expand = ([piece, digits]: RegExpMatchArray, match: Match) => {
    spend(1);
    if (piece === "$&") return match.groups[0] ?? "";
    if (digits === undefined) return piece === "$$" ? "$" : piece;
    return Number(digits.charAt(0)) < match.groups.length ? numberedGroup(digits, match) : piece;
  };
  const pieces = () => template.matchAll(/[^$]+|\$(\d\d?)|\$[$&]?/g);
  return (match) => joined(Array.from(pieces(), (piece) => expand(piece, match)));
}

function replacerFor(replacement: Value, pattern: ParsedRegex, all: boolean): Replacer {
  if (typeof replacement === "string") {
    return pattern.js ? jsTemplate(replacement) : javaTemplate(replacement, pattern);
  }
  // ClojureScript's `replace-first` hands the function to JavaScript, which passes it more.
  if (kindOf(replacement) === Kind.object || (pattern.js && !all)) throw UNDECIDED;
  return (match) => {
    const result = call(replacement, [matchValue(match)]);
    if (pattern.js && result === null) throw UNDECIDED;
    return pattern.js ? strOf(result) : expectString(result);
  };
}

function spliced(text: string, matches: Iterable<Match>, replacer: Replacer, all: boolean): string {
  const parts: string[] = [];
  let from = 0;
  for (const match of matches) {
    parts.push(text.slice(from, match.start), replacer(match));
    from = match.end;
    if (!all) break;
  }
  return joined([...parts, text.slice(from)]);
}

function* occurrences(text: string, part: string): Generator<Match> {
  noteSearch("substring", text, part);
  for (let start = text.indexOf(part); start >= 0; ) {
    spend(1);
    yield { start, end: start + part.length, groups: [part] };
    start = start < text.length ? text.indexOf(part, start + Math.max(part.length, 1)) : -1;
  }
}

function literalReplacer(sought: Char | string, replacement: Value): Replacer {
  if (run.platform === "cljs") {
    if (typeof replacement !== "string") throw UNDECIDED;
    return jsTemplate(replacement);
  }
  if (sought instanceof Char && !(replacement instanceof Char)) {
    throw wrongType(replacement, "a character");
  }
  const text = sought instanceof Char ? strOf(replacement) : expectChars(replacement);
  return () => text;
}

/** `replace`, or without `all`, `replace-first`. */
export function replace(all: boolean, target: Value, sought: Value, replacement: Value): string {
  const text = anyText(target);
  if (sought instanceof Regex) {
    const pattern = patternFor(sought, text);
    return spliced(text, allMatches(pattern, text), replacerFor(replacement, pattern, all), all);
  }
  if (typeof sought === "string" || sought instanceof Char) {
    // The JVM's `replace-first` takes more here than `replace` does.
    const lenient = !all && run.platform === "clj" && replacement !== null;
    const replacer = lenient ? () => strOf(replacement) : literalReplacer(sought, replacement);
    return spliced(text, occurrences(text, strOf(sought)), replacer, all);
  }
  if (kindOf(sought) === Kind.object || run.platform === "cljs") throw UNDECIDED;
  throw illegalArgument(`Invalid match arg: ${describe(sought)}`);
}

export function quoteReplacement(value: Value): string {
  return anyText(value).replace(/[\\$]/g, "\\$&");
}
