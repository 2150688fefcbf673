import type { Parser } from "./parser.ts";
import { Derailed, isLineEnd } from "./scanner.ts";

/** The first list that starts in the first column after an offset, or the end of the text. */
export function nextTopLevel(text: string, after: number): number {
  for (let at = text.indexOf("(", after + 1); at >= 0; at = text.indexOf("(", at + 1)) {
    if (isLineEnd(text.charCodeAt(at - 1))) return at;
  }
  return text.length;
}

/** Gives up the form at a merge-conflict marker, and moves past both sides of the conflict. */
export function checkConflictMarker(parser: Parser, start: number, token: string): void {
  const outside = parser.depth === 1 && (token === "=======" || token === "|||||||");
  if (!outside && token !== "<<<<<<<" && token !== ">>>>>>>") return;
  const span = parser.span(start);
  if (token !== ">>>>>>>") {
    const nextMarker = /^(?:>{7}|<{7})/gm;
    nextMarker.lastIndex = parser.at;
    const found = nextMarker.exec(parser.text);
    if (found?.[0] === ">>>>>>>") parser.at = found.index;
    else if (token !== "<<<<<<<") parser.at = (found?.index ?? parser.text.length) - 1;
  }
  throw new Derailed("other", span, "This is a merge-conflict marker: finish the merge.");
}
