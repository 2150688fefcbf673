import type { Threshold } from "@gra/cli";
import type { Severity } from "@gra/core";
import type { SarifLog } from "@gra/sarif";
import type { Remark } from "./annotations.ts";

/** What a check or a merge found, ready to be published. */
export interface Outcome {
  sarif: SarifLog;
  /** One for each problem that may fail the job. */
  severities: Severity[];
  threshold: Threshold;
  remarks: Remark[];
  /** The job's log and summary. They are given the remarks, to which publishing may add. */
  render(remarks: Remark[]): { log: string; summary: string };
}
