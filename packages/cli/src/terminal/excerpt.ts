import { eastAsianWidth } from "get-east-asian-width";
import { visible } from "./visible.ts";

const TAB = "    ";
/** How much of a long line is shown before a span, and from its start on. */
const BEFORE = 100;
const AFTER = 120;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

function shown(text: string): string {
  return visible(text.replaceAll("\t", TAB));
}

/** Moves an offset off the middle of a surrogate pair. */
function whole(line: string, offset: number): number {
  return (line.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
}

export interface Excerpt {
  text: string;
  /** Where the span between two columns of the source lies, in the terminal's cells. */
  place(column: number, endColumn: number): { indent: number; width: number };
}

/** One source line as a terminal can show it, cut down to the part around `focus` if it is long. */
export function excerpt(line: string, focus: number): Excerpt {
  const start = whole(line, Math.max(0, focus - 1 - BEFORE));
  const end = whole(line, Math.min(line.length, focus - 1 + AFTER));
  const lead = start > 0 ? "…" : "";
  const cellsBefore = (column: number) =>
    widthOf(lead + shown(line.slice(start, Math.max(start, Math.min(end, column - 1)))));
  return {
    text: lead + shown(line.slice(start, end)) + (end < line.length ? "…" : ""),
    place(column, endColumn) {
      const indent = cellsBefore(column);
      return { indent, width: Math.max(1, cellsBefore(endColumn) - indent) };
    },
  };
}
