import { UNDECIDED } from "../values/signals.ts";
import { JAVA_LINE_END, JS_LINE_END, LETTER_OR_MARK, NEWLINE, WORD } from "./char-sets.ts";
import type { RegexCursor } from "./cursor.ts";
import type { CharSet, RegexAnchor } from "./syntax.ts";

export const START: RegexAnchor = (_text, at) => at === 0;
export const END: RegexAnchor = (text, at) => at === text.length;

export function lineEnds(cursor: RegexCursor): CharSet {
  if (cursor.js) return JS_LINE_END;
  return cursor.flag("d") ? NEWLINE : JAVA_LINE_END;
}

/** Java takes CR LF as one line end. */
function isInsideLineEnd(ends: CharSet, text: string, at: number): boolean {
  return ends === JAVA_LINE_END && at > 0 && text.startsWith("\r\n", at - 1);
}

export function caret(cursor: RegexCursor): RegexAnchor {
  if (!cursor.flag("m")) return START;
  const [ends, js] = [lineEnds(cursor), cursor.js];
  return (text, at) =>
    (js || at < text.length) &&
    (at === 0 || (ends.has(text.charCodeAt(at - 1)) && !isInsideLineEnd(ends, text, at)));
}

/** Java's `\Z`: the end, or before a last line end. */
export function finalLineEnd(ends: CharSet): RegexAnchor {
  return (text, at) =>
    at === text.length ||
    (at === text.length - 2 && isInsideLineEnd(ends, text, at + 1)) ||
    (at === text.length - 1 && ends.has(text.charCodeAt(at)) && !isInsideLineEnd(ends, text, at));
}

export function dollar(cursor: RegexCursor): RegexAnchor {
  const ends = lineEnds(cursor);
  if (!cursor.flag("m")) return cursor.js ? END : finalLineEnd(ends);
  return (text, at) =>
    at === text.length || (ends.has(text.charCodeAt(at)) && !isInsideLineEnd(ends, text, at));
}

export function wordBoundary(js: boolean, wanted: boolean): RegexAnchor {
  const isWord = (code: number) => {
    // Whether a letter beyond ASCII counts here changed in Java 19.
    if (!js && code > 127 && LETTER_OR_MARK.has(code)) throw UNDECIDED;
    return WORD.has(code);
  };
  return (text, at) => (isWord(text.charCodeAt(at - 1)) !== isWord(text.charCodeAt(at))) === wanted;
}
