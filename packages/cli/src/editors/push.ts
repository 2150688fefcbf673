import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Report } from "@gra/core";
import { askDaemon } from "@gra/lsp";
import { log } from "../faults.ts";
import { shownProblems } from "../severity.ts";
import { counted } from "../wording.ts";

/** Shows a report in the editors that are connected to the daemon, if there is one. */
export async function push(report: Report, notes: boolean): Promise<void> {
  const cwd = realpathSync(".");
  const placed = <T extends { file: string }>(item: T): T => ({
    ...item,
    file: resolve(cwd, item.file),
  });
  const problems = shownProblems(report.problems, notes).map((problem) => ({
    ...placed(problem),
    related: problem.related?.map(placed),
  }));
  const files = new Set([
    ...report.files.map((file) => resolve(cwd, file)),
    ...problems.map(({ file }) => file),
  ]);
  const status = await askDaemon({ type: "push", files: [...files], problems });
  if (status?.editors) log(`Pushed the results to ${counted(status.editors, "editor")}.`);
  else log("Nothing was pushed: no editor with these files is connected to the daemon.");
}
