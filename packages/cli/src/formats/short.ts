import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { visible } from "../terminal/visible.ts";
import type { View } from "./view.ts";

/** One line for each problem and nothing else, as compilers print them and editors parse them. */
export function render({ report }: Scan, { notes, colors }: View): string {
  const paints = { error: colors.red, warning: colors.yellow, note: colors.cyan };
  return shownProblems(report.problems, notes)
    .map(({ file, line, column, severity, message, rule }) => {
      // A line that starts with `::` is a command in the log of a GitHub job.
      const path = visible(/^\s*::/.test(file) ? `./${file}` : file);
      const place = colors.bold(`${path}:${line}:${column}:`);
      return `${place} ${paints[severity](`${severity}:`)} ${visible(message)} [${rule}]\n`;
    })
    .join("");
}
