import type { Problem } from "@gra/core";
import { mostSevereFirst } from "./severity.ts";
import { counted, type Row } from "./wording.ts";

const LISTED_PLACES = 8;

/** The problems that have one cause: the one that is shown, and the others. */
export interface Group {
  problem: Problem;
  others: Problem[];
}

/** Each group is led by its most severe problem, and stands where that one stood. */
export function byCause(problems: readonly Problem[]): Group[] {
  const members = new Map<string | Problem, Problem[]>();
  for (const problem of problems) {
    const known = members.get(problem.cause ?? problem);
    if (known) known.push(problem);
    else members.set(problem.cause ?? problem, [problem]);
  }
  const sorted = [...members.values()].map((all) => all.toSorted(mostSevereFirst));
  const led = new Map(sorted.map(([first, ...others]) => [first, others]));
  return problems.flatMap((problem) => {
    const others = led.get(problem);
    return others ? [{ problem, others }] : [];
  });
}

/** The other places of a group, with the lines of one file together. */
export function otherPlaces({ problem, others }: Group, pathOf = (file: string) => file): Row[] {
  const files = new Map<string, Set<string>>();
  for (const { file, line, column } of others.slice(0, LISTED_PLACES))
    files.set(file, (files.get(file) ?? new Set()).add(`${line}:${column}`));
  const rows = [...files].map(([file, places]): Row => {
    const all = [...places].join(", ");
    return ["also at", file === problem.file ? `${all} of this file` : `${pathOf(file)}:${all}`];
  });
  const rest = others.length - LISTED_PLACES;
  if (rest <= 0) return rows;
  return [...rows, ["also at", `${counted(rest, "more place")}, which --format short lists`]];
}
