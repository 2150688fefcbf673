import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../packages/cli/src/testing/gra.ts";
import { project, ROOT } from "../packages/cli/src/testing/projects.ts";

test.each([
  ["core/src/check/a.ts", "const p = { severity: severityOf(premises, ceiling) };", 0],
  ["core/src/rules/a.ts", 'const rule = { ceiling: "warning" };', 0],
  ["core/src/check/a.ts", 'const isAdvice = problem.severity === "note";', 0],
  ["core/src/check/a.ts", 'const p = { severity: "error" };', 1],
  ["core/src/check/a.ts", "const p = { severity: lowered(problem) };", 1],
  ["core/src/check/a.ts", 'const level = isSure ? "error" : other;', 1],
  ["core/src/check/a.ts", 'return assumed("note");', 1],
  ["cli/src/a.ts", 'const p = { ...problem, severity: "note" };', 1],
])("%s with %j exits with %i", (path, text, status) => {
  const cwd = project({ [`packages/${path}`]: text });
  const script = join(ROOT, "scripts/check-severities.mjs");
  expect(run(process.execPath, [script], { cwd }).status).toBe(status);
});
