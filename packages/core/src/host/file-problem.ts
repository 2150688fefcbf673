import { createHash } from "node:crypto";
import { severityOf } from "../base/premises.ts";
import { rangeOf } from "../base/range.ts";
import type { Checker } from "../check/checker.ts";
import { notCheckedRule } from "../rules/not-checked.ts";
import type { FileResult, Problem } from "../rules/problem.ts";
import { syntaxRule } from "../rules/syntax.ts";
import type { Broken } from "./discovery/edn-file.ts";

/** A problem with a file as a whole, or with one that the checker does not read. */
export function fileProblem(
  file: string,
  rule: "syntax" | "not-checked",
  { message, span }: Broken,
): Problem {
  return {
    file,
    ...(span ? rangeOf(span) : { line: 1, column: 1, endLine: 1, endColumn: 1 }),
    severity: severityOf([], (rule === "syntax" ? syntaxRule : notCheckedRule).ceiling),
    rule,
    message,
    function: null,
    witness: null,
    path: [],
    assumptions: [],
    fingerprint: createHash("sha256").update(`${file}\0${message}`).digest("hex").slice(0, 32),
  };
}

/** The result of a file that gra itself failed on. */
export function lostFile(file: string, error: unknown): FileResult {
  const outOfMemory =
    error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
  const cause = outOfMemory
    ? "it reached the memory limit of a worker"
    : `gra failed on it (${error instanceof Error ? error.message : String(error)})`;
  const message = `This file was not checked: ${cause}. Please report this as a fault in gra.`;
  const problems = [fileProblem(file, "not-checked", { message })];
  return { problems, functions: [], coverage: [], incomplete: true };
}

/** Never throws: a fault in gra costs this file alone. */
export function resultOf(checker: Checker, file: string): FileResult {
  try {
    return checker.check(file);
  } catch (error) {
    checker.db.memory.evict();
    return lostFile(file, error);
  }
}

/** After a fault in gra the file is checked again, which meets the same fault and reports it. */
export function knownResultOf(checker: Checker, file: string): FileResult | undefined {
  try {
    return checker.known(file);
  } catch {
    checker.db.memory.evict();
    return undefined;
  }
}
