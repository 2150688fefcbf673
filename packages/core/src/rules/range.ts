import type { Span } from "../values/source.ts";
import type { Range } from "./problem.ts";

export function rangeOf({ source, start, end }: Span): Range {
  const { line, column } = source.locate(start);
  const last = source.locate(end);
  return { line, column, endLine: last.line, endColumn: last.column };
}
