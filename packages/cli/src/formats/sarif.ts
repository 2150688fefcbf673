import { rules } from "@gra/core";
import { type SarifLog, toSarif } from "@gra/sarif";
import { repositoryPaths } from "../repository.ts";
import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { version } from "../version.ts";
import { jsonText } from "./json.ts";
import type { View } from "./view.ts";

export function sarifOf({ report, stamp }: Scan, notes: boolean): SarifLog {
  const problems = shownProblems(report.problems, notes);
  return toSarif({ ...report, problems }, { rules, version, pathOf: repositoryPaths(), stamp });
}

export function render(scan: Scan, { notes }: View): string {
  return jsonText(sarifOf(scan, notes));
}
