import type { Problem, Report } from "@gra/core";
import { groupBy } from "../coverage/summary.ts";
import type { Scan } from "../scan.ts";
import { mostSevereFirst, shownProblems } from "../severity.ts";
import { visible } from "../terminal/visible.ts";
import { wrap } from "../terminal/wrap.ts";
import { counted, countSeverities, describeCounts, describeFunctions } from "../wording.ts";
import type { View } from "./view.ts";

/** Fewer problems than this are sooner mended than set aside. */
const MANY = 5;
/** A path through a folder whose code is usually not the project's to mend. */
const FOREIGN_FOLDER =
  /^(?:[^/]+\/)*?(?:generated|gen|vendor|vendored|third[-_]party|examples?|samples?|fixtures|templates?|(?:test[-_])?resources|scratch)\//;

/** A sentence, and what to type. */
type Step = readonly [advice: string, command: string];

function download({ missingLibraries = [], coverage, problems }: Report): Step | undefined {
  const [first] = missingLibraries;
  const isHindered =
    coverage.some(({ blockers }) => blockers.some(({ kind }) => kind !== "limit")) ||
    problems.some(({ assumptions }) => assumptions.length > 0);
  if (!first || !isHindered) return undefined;
  const others = new Set(missingLibraries.map(({ library }) => library)).size - 1;
  const which = others > 0 ? `${first.library} and ${others} more are` : `${first.library} is`;
  return [
    `gra sees more once the dependencies are on disk, and ${which} not. Download them:`,
    first.tool === "lein" ? "lein deps" : "clojure -P",
  ];
}

function exclude(problems: Problem[]): Step | undefined {
  const folders = groupBy(problems, ({ file }) => FOREIGN_FOLDER.exec(file)?.[0] ?? "");
  const [folder, inside = []] =
    [...folders].find(([name, all]) => name && all.length * 2 > problems.length) ?? [];
  if (!folder || folder.startsWith("../") || inside.length < MANY) return undefined;
  return [
    `${inside.length} of these are in ${folder}. If that code is not yours to mend, add to gra.edn:`,
    `:exclude [${JSON.stringify(folder)}]`,
  ];
}

/** The one thing that would help most now, if anything would. */
function nextStep({ report }: Scan, { isAdopted }: View): Step | undefined {
  const faults = shownProblems(report.problems, false).sort(mostSevereFirst);
  const [worst] = faults;
  const isFirstRun = !isAdopted && report.baselines === undefined;
  // A baseline should wait for the dependencies, which change what gra finds.
  const step = exclude(faults) ?? (isFirstRun ? download(report) : undefined);
  if (step) return step;
  if (isFirstRun && faults.length >= MANY)
    return ["accept today's problems in a baseline, so that only new ones fail:", "gra init"];
  if (worst)
    return ["read what the rule means, and what to do about it:", `gra explain ${worst.rule}`];
  if (report.functions.length > 0 || !isFirstRun) return undefined;
  return [
    "no function here has a contract, and gra finds most where there is one. Start with a function that matters:",
    "(defn total [n] {:pre [(int? n)] :post [(string? %)]} ...)",
  ];
}

function countsByRule(problems: Problem[]): string {
  return [...groupBy(problems, ({ rule }) => rule)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([rule, all]) => `${rule} (${all.length})`)
    .join(", ");
}

export function renderFooter(scan: Scan, view: View): string {
  const { report, whole } = scan;
  const { notes, colors, columns } = view;
  const counts = countSeverities(report.problems);
  const shown = shownProblems(report.problems, notes);
  const known = shownProblems(whole.problems, notes).length - shown.length;
  const totals = `${describeCounts(counts)} in ${counted(report.files.length, "file")}.`;
  const notesTold = `${counted(counts.note, "note")}${notes ? "" : ", shown with --notes"}.`;
  const lines = [
    colors.bold(totals) + (counts.note > 0 ? ` ${notesTold}` : ""),
    ...(known > 0 ? [`${counted(known, "known problem")} left out.`] : []),
    ...(shown.length > 1 ? wrap(`By rule: ${countsByRule(shown)}.`, columns) : []),
    ...wrap(`${describeFunctions(report.functions, report.plainFunctions)}.`, columns),
  ];
  const step = nextStep(scan, view);
  if (!step) return lines.join("\n");
  const advice = wrap(`Next: ${visible(step[0])}`, columns);
  return [...lines, "", ...advice, `  ${colors.bold(visible(step[1]))}`].join("\n");
}
