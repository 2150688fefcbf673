import {
  type BaselineScope,
  formatBaseline,
  prunedBaseline,
  type Report,
  readBaseline,
  UsageError,
  uncheckedEntries,
} from "@gra/core";
import { log } from "./faults.ts";
import { writeWhole } from "./output.ts";
import { shownProblems } from "./severity.ts";
import { counted } from "./wording.ts";

function refuseIncomplete({ incomplete }: Report, file: string): void {
  if (incomplete) throw new UsageError(`${file} was not written: the check is incomplete.`);
}

/** Accepts a report's problems. The entries of the files that it did not check stay. */
export async function writeBaseline(
  report: Report,
  file: string,
  { notes, ...scope }: BaselineScope & { notes: boolean },
): Promise<void> {
  refuseIncomplete(report, file);
  const problems = shownProblems(report.problems, notes);
  const kept = uncheckedEntries(report, file, scope);
  await writeWhole(file, formatBaseline([...problems, ...kept], file));
  const others = kept.length > 0 ? `, and kept ${kept.length} of other files` : "";
  log(`Wrote ${counted(problems.length, "problem")} to ${file}${others}.`);
}

export async function pruneBaseline(report: Report, file: string, scope: BaselineScope) {
  refuseIncomplete(report, file);
  const before = readBaseline(file).length;
  await writeWhole(file, prunedBaseline(report, file, scope));
  log(`Dropped ${counted(before - readBaseline(file).length, "stale line")} from ${file}.`);
}
