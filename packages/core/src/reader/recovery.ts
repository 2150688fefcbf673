import { Derailed, isLineEnd, type Scanner } from "./scanner.ts";

/** The first list that starts in the first column after an offset, or the end of the text. */
export function nextTopLevel(text: string, after: number): number {
  for (let at = text.indexOf("(", after + 1); at >= 0; at = text.indexOf("(", at + 1)) {
    if (isLineEnd(text.charCodeAt(at - 1))) return at;
  }
  return text.length;
}

/** Gives up the form at a merge-conflict marker, and moves past both sides of the conflict. */
export function checkConflictMarker(
  scanner: Scanner,
  start: number,
  token: string,
  depth: number,
): void {
  const outside = depth === 1 && (token === "=======" || token === "|||||||");
  if (!outside && token !== "<<<<<<<" && token !== ">>>>>>>") return;
  const span = scanner.span(start);
  if (token !== ">>>>>>>") {
    const nextMarker = /^(?:>{7}|<{7})/gm;
    nextMarker.lastIndex = scanner.at;
    const found = nextMarker.exec(scanner.text);
    if (found?.[0] === ">>>>>>>") scanner.at = found.index;
    else if (token !== "<<<<<<<") scanner.at = (found?.index ?? scanner.text.length) - 1;
  }
  throw new Derailed("other", span, "This is a merge-conflict marker: finish the merge.");
}
