import type { Range as Stretch } from "@gra/core";
import { type Position, Range } from "vscode-languageserver";

/** Both count columns in UTF-16 code units; gra counts from 1, and LSP from 0. */
export function rangeOf({ line, column, endLine, endColumn }: Stretch): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

export function meet(a: Range, b: Range): boolean {
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}
