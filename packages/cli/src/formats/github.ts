import { byCause, type Group, otherPlaces } from "../causes.ts";
import { repositoryPaths } from "../repository.ts";
import type { Scan } from "../scan.ts";
import { mostSevereFirst, shownProblems } from "../severity.ts";
import { visible, visibleLines } from "../terminal/visible.ts";
import {
  countSeverities,
  describeCounts,
  describeFunctions,
  evidence,
  headlineOf,
} from "../wording.ts";
import type { View } from "./view.ts";

/** GitHub cuts a longer message without saying so. */
const MESSAGE_LIMIT = 4096;

function escapeData(text: string): string {
  return visibleLines(text).replaceAll("%", "%25").replaceAll("\n", "%0A");
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

/** One line of a job's log that GitHub turns into an annotation. */
export function workflowCommand(
  level: "error" | "warning" | "notice",
  message: string,
  properties: Record<string, string | number> = {},
): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${escapeProperty(`${value}`)}`,
  );
  const cut = message.length > MESSAGE_LIMIT ? `${message.slice(0, MESSAGE_LIMIT - 1)}…` : message;
  return `::${`${level} ${pairs.join(",")}`.trimEnd()}::${escapeData(cut)}\n`;
}

/** `pathOf` gives a file's path from the root of the repository. */
export function annotation(group: Group, pathOf: (file: string) => string): string {
  const { problem } = group;
  const file = pathOf(problem.file);
  const { line, endLine, column, endColumn } = problem;
  const details = [...evidence(problem), ...otherPlaces(group, pathOf)].map(
    ([label, text]) => `${label}: ${text}`,
  );
  return workflowCommand(
    problem.severity === "note" ? "notice" : problem.severity,
    [headlineOf(problem), ...details].map(visible).join("\n"),
    // The runner drops the columns of a range of several lines.
    {
      file,
      line,
      endLine,
      ...(line === endLine && { col: column, endColumn }),
      title: `gra: ${problem.rule}`,
    },
  );
}

export function render({ report }: Scan, { notes }: View): string {
  const pathOf = repositoryPaths();
  // GitHub keeps only the first few annotations.
  const problems = shownProblems(report.problems, notes).sort(mostSevereFirst);
  const annotations = byCause(problems).map((group) => annotation(group, pathOf));
  const counts = describeCounts(countSeverities(problems));
  return `${annotations.join("")}${counts}. ${describeFunctions(report.functions, report.plainFunctions)}.\n`;
}
