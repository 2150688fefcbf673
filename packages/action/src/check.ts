import {
  colorsFor,
  columnsFor,
  describeStale,
  mostSevereFirst,
  pruneAdvice,
  renderText,
  type Scan,
  sarifOf,
  scan,
  shownProblems,
  thresholdOf,
} from "@gra/cli";
import { byUrgency, type Remark, renderAnnotations } from "./annotations.ts";
import { findBase } from "./base.ts";
import { inDiffSince } from "./diff.ts";
import type { Inputs } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import { renderSummary } from "./summary.ts";

function staleRemarks({ stale, staleIn = [] }: Scan): Remark[] {
  if (stale.length === 0) return [];
  return [
    {
      level: "warning",
      text: [...staleIn.map(pruneAdvice), ...stale.map(describeStale)].join(" "),
    },
  ];
}

export async function check(inputs: Inputs): Promise<Outcome> {
  const { paths, effort, classpath, shard, baseline, onlyNew } = inputs;
  const remarks: Remark[] = [];
  // Even when every problem counts, a pull request's base says which lines it changed.
  const found = onlyNew || process.env.GITHUB_BASE_REF ? findBase() : undefined;
  const base = found && "commit" in found ? found.commit : undefined;
  if (onlyNew && found && "failure" in found) {
    remarks.push({ level: "warning", text: `${found.failure} Every problem counts as new.` });
  }
  const compared = onlyNew ? base : undefined;
  // The cache would be a new folder among the user's files, and a runner is used only once.
  // Whatever an earlier step has made or checked out is no part of the change.
  const options = { paths, effort, classpath, cache: false, shareUntracked: true };
  const result = await scan({ options, shard, baseline, base: compared });
  const { whole, open, report } = result;
  const threshold = thresholdOf(inputs.failOn, report);
  // A note is all that says why a check is incomplete.
  const notes = threshold === "note" || report.incomplete;
  const problems = byUrgency(shownProblems(report.problems, notes), inDiffSince(base));
  const counting = new Set(report.problems);
  const old = shownProblems(open, notes).filter((problem) => !counting.has(problem));
  return {
    // Old problems stay in the upload, or GitHub would close their alerts as fixed.
    sarif: sarifOf({ ...result, report: { ...whole, problems: open } }, threshold === "note"),
    severities: report.problems.map((problem) => problem.severity),
    threshold,
    remarks: [...remarks, ...staleRemarks(result)],
    render: (all) => ({
      log:
        renderText(result, {
          notes,
          colors: colorsFor(),
          columns: columnsFor(),
          isAdopted: onlyNew,
        }) + renderAnnotations(problems, all, inputs.upload),
      summary: renderSummary({
        problems,
        old: compared === undefined ? undefined : old.sort(mostSevereFirst),
        report,
        remarks: all,
      }),
    }),
  };
}
