import type { Range } from "./problem.ts";
import type { Span } from "./source.ts";

export function rangeOf({ source, start, end }: Span): Range {
  const { line, column } = source.locate(start);
  const last = source.locate(end);
  return { line, column, endLine: last.line, endColumn: last.column };
}
