import {
  complement,
  DIGIT,
  HORIZONTAL_SPACE,
  ignoringCase,
  intersection,
  JAVA_PROPERTIES,
  JAVA_SPACE,
  JS_SPACE,
  range,
  UNICODE_PROPERTIES,
  union,
  VERTICAL_SPACE,
  WORD,
} from "./char-sets.ts";
import type { RegexCursor } from "./cursor.ts";
import { type CharSet, Refusal, UNSUPPORTED } from "./syntax.ts";

// Reads the parts of a pattern that match one character: escapes and bracketed classes.

const SHARED_ESCAPES: [string, CharSet | number][] = [
  ["d", DIGIT],
  ["D", complement(DIGIT)],
  ["w", WORD],
  ["W", complement(WORD)],
  ["t", 9],
  ["n", 10],
  ["f", 12],
  ["r", 13],
];

const JAVA_ESCAPES = new Map<string, CharSet | number>([
  ...SHARED_ESCAPES,
  ["s", JAVA_SPACE],
  ["S", complement(JAVA_SPACE)],
  ["h", HORIZONTAL_SPACE],
  ["H", complement(HORIZONTAL_SPACE)],
  ["v", VERTICAL_SPACE],
  ["V", complement(VERTICAL_SPACE)],
  ["a", 7],
  ["e", 27],
]);

const JS_ESCAPES = new Map<string, CharSet | number>([
  ...SHARED_ESCAPES,
  ["s", JS_SPACE],
  ["S", complement(JS_SPACE)],
  ["v", 11],
  ["b", 8],
]);

function readProperty(cursor: RegexCursor, negated: boolean): CharSet {
  const [, braced, single = ""] = cursor.take(/\{([\w=]*)\}|([A-Z])/y) ?? [];
  const name = braced ?? single;
  const set = (cursor.js ? UNICODE_PROPERTIES : JAVA_PROPERTIES).get(name);
  if (!set || (cursor.flag("i") && /L[ult]$|Lower|Upper/.test(name))) throw UNSUPPORTED;
  return negated ? complement(set) : set;
}

function readNumbered(cursor: RegexCursor): number | undefined {
  if (cursor.wide) {
    const pair = cursor.take(/u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/y);
    const units = pair?.slice(1).map((unit) => Number(`0x${unit}`));
    if (units) return String.fromCharCode(...units).codePointAt(0);
    const braced = cursor.take(cursor.js ? /u\{([\da-f]{1,5})\}/iy : /x\{([\da-fA-F]{1,5})\}/y);
    if (braced) return Number(`0x${braced[1]}`);
  }
  const hex = cursor.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}/y);
  if (hex) return Number(`0x${hex[0].slice(1)}`);
  const octal = cursor.take(cursor.js ? /0(?!\d)/y : /0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return Number.parseInt(octal[0], 8);
  const control = cursor.take(/c[A-Z]/y);
  return control ? control[0].charCodeAt(1) - 64 : undefined;
}

/** What follows a backslash: a set, or the code of one character. */
export function readEscape(cursor: RegexCursor): CharSet | number {
  const numbered = readNumbered(cursor);
  if (numbered !== undefined) return numbered;
  const code = cursor.next();
  const letter = String.fromCodePoint(code);
  const known = (cursor.js ? JS_ESCAPES : JAVA_ESCAPES).get(letter);
  if (known !== undefined) return known;
  if (cursor.wide && (letter === "p" || letter === "P"))
    return readProperty(cursor, letter === "P");
  if (!/[a-zA-Z\d]/.test(letter)) return code;
  if (!cursor.wide && !/[\dck]/.test(letter)) return code;
  if (cursor.js || /[GNXcx]/.test(letter)) throw UNSUPPORTED;
  throw new Refusal("Illegal/unsupported escape sequence");
}

export function literal(cursor: RegexCursor, low: number, high = low): CharSet {
  const set = range(low, high);
  return cursor.flag("i") ? ignoringCase(set, cursor.js || cursor.flag("u")) : set;
}

function readMember(cursor: RegexCursor): CharSet | number {
  if (cursor.done) throw new Refusal("Unclosed character class");
  return cursor.eat("\\") ? readEscape(cursor) : cursor.next();
}

function readRange(cursor: RegexCursor): CharSet {
  const low = readMember(cursor);
  if (typeof low !== "number") {
    return cursor.js && cursor.eat("-") ? union([low, range(45), ...readAfterDash(cursor)]) : low;
  }
  const isDash = cursor.sees("-]") || (!cursor.js && cursor.sees("-["));
  if (isDash || !cursor.eat("-")) return literal(cursor, low);
  const high = readMember(cursor);
  if (typeof high === "number" && low <= high) return literal(cursor, low, high);
  if (typeof high === "number" || cursor.wide) throw new Refusal("Illegal character range");
  return union([literal(cursor, low), range(45), high]);
}

/** In JavaScript `[\w-a]` is no range, and the `a` cannot start one. */
function readAfterDash(cursor: RegexCursor): CharSet[] {
  if (cursor.sees("]")) return [];
  const member = readMember(cursor);
  return [typeof member === "number" ? literal(cursor, member) : member];
}

function readMembers(cursor: RegexCursor, opening: boolean): CharSet {
  const members: CharSet[] = [];
  const closes = () => cursor.sees("]") && (cursor.js || !opening || members.length > 0);
  while (!closes()) {
    if (!cursor.js && cursor.eat("&&")) {
      if (members.length === 0 || cursor.sees("]") || cursor.sees("&")) throw UNSUPPORTED;
      return intersection(
        union(members),
        cursor.nested(() => readMembers(cursor, false)),
      );
    }
    members.push(!cursor.js && cursor.eat("[") ? readClass(cursor) : readRange(cursor));
  }
  return union(members);
}

/** What follows a `[`. */
export function readClass(cursor: RegexCursor): CharSet {
  const negated = cursor.eat("^");
  const set = cursor.nested(() => readMembers(cursor, true));
  cursor.eat("]");
  return negated ? complement(set) : set;
}
