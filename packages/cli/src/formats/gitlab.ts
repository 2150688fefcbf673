import { createHash } from "node:crypto";
import { repositoryPaths } from "../repository.ts";
import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { jsonText } from "./json.ts";
import type { View } from "./view.ts";

const SEVERITIES = { error: "major", warning: "minor", note: "info" };

export function render({ report }: Scan, { notes }: View): string {
  const pathOf = repositoryPaths();
  const issues = shownProblems(report.problems, notes).map((problem) => {
    const path = pathOf(problem.file);
    const { message, witness, assumptions } = problem;
    const caveat = assumptions.length > 0 ? `, assuming ${assumptions.join(" and ")}` : "";
    return {
      type: "issue",
      check_name: problem.rule,
      description: witness === null ? message : `${message} Try ${witness}${caveat}`,
      categories: ["Bug Risk"],
      severity: SEVERITIES[problem.severity],
      // GitLab shows one issue for each fingerprint, and two files may share one of ours.
      fingerprint: createHash("sha256").update(`${path}\n${problem.fingerprint}`).digest("hex"),
      location: { path, lines: { begin: problem.line, end: problem.endLine } },
    };
  });
  return jsonText(issues);
}
