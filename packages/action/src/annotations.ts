import {
  annotation,
  byCause,
  counted,
  mostSevereFirst,
  repositoryPaths,
  workflowCommand,
} from "@gra/cli";
import type { Problem } from "@gra/core";

/** GitHub shows this many annotations of each level for one step, and drops the rest unsaid. */
const LIMIT = 10;

/** The most severe first, and within a severity those on changed lines. */
export function byUrgency(problems: Problem[], inDiff: (problem: Problem) => boolean): Problem[] {
  const changed = new Set(problems.filter(inDiff));
  const changedFirst = (a: Problem, b: Problem) => Number(changed.has(b)) - Number(changed.has(a));
  return problems.toSorted((a, b) => mostSevereFirst(a, b) || changedFirst(a, b));
}

/** The action's own messages, which take their places among the annotations first. */
export interface Remark {
  level: "error" | "warning";
  text: string;
}

/** The steps of a composite action share one limit, so an `upload` needs room for its warning. */
export function renderAnnotations(problems: Problem[], remarks: Remark[], upload = false): string {
  const pathOf = repositoryPaths();
  const room = { error: LIMIT, warning: LIMIT - Number(upload), note: LIMIT };
  for (const { level } of remarks) room[level]--;
  const shown = byCause(problems).filter(({ problem }) => room[problem.severity]-- > 0);
  const rest = shown.reduce((left, { others }) => left - 1 - others.length, problems.length);
  return [
    ...remarks.map(({ level, text }) => workflowCommand(level, text, { title: "gra" })),
    ...shown.map((group) => annotation(group, pathOf)),
    rest > 0
      ? `GitHub has no room to annotate ${counted(rest, "more problem")}. See the job summary.\n`
      : "",
  ].join("");
}
