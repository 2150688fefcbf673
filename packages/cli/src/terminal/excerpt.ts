import { eastAsianWidth } from "get-east-asian-width";
import { visible } from "./visible.ts";

const TAB = "    ";
/** How much of a span should show, before the start of its line is given up for it. */
const MIN_SHOWN = 24;
const PLAIN = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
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

/** One source line as a terminal can show it, cut down to the part around `focus` if it is wider than `room`. */
export function excerpt(line: string, focus: number, room = 200): Excerpt {
  const isCut = line.length > room && focus + MIN_SHOWN > room;
  const from = isCut ? Math.min(focus - 1 - (room >> 2), line.length - room + 1) : 0;
  const start = whole(line, Math.max(0, from));
  const fits = line.length - start + Number(start > 0) <= room;
  const end = fits ? line.length : whole(line, start + room - 1 - Number(start > 0));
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
