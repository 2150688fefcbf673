import type { Problem, Report, Severity } from "@gra/core";

export const THRESHOLDS = ["error", "warning", "note", "never"] as const;
export type Threshold = (typeof THRESHOLDS)[number];

/** What a flag or an input gave, else what `gra.edn` says. */
export function thresholdOf(given: Threshold | undefined, report: Report): Threshold {
  return given ?? (report.neverFails ? "never" : (report.failOn ?? "error"));
}

export function reaches(severity: Severity, threshold: Threshold): boolean {
  return threshold !== "never" && THRESHOLDS.indexOf(severity) <= THRESHOLDS.indexOf(threshold);
}

export function mostSevereFirst(a: Problem, b: Problem): number {
  return THRESHOLDS.indexOf(a.severity) - THRESHOLDS.indexOf(b.severity);
}

export function shownProblems(problems: Problem[], notes: boolean): Problem[] {
  return problems.filter((problem) => notes || problem.severity !== "note");
}
