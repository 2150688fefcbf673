import type { Scan } from "../scan.ts";
import { visibleLines } from "../terminal/visible.ts";

export function jsonText(value: unknown): string {
  return `${visibleLines(JSON.stringify(value, null, 2))}\n`;
}

export function render({ report, stale }: Scan): string {
  const { version, problems, functions, plainFunctions, incomplete } = report;
  const staleBaselineEntries = stale.length > 0 ? stale : undefined;
  return jsonText({
    version,
    problems,
    functions,
    plainFunctions,
    incomplete,
    staleBaselineEntries,
  });
}
