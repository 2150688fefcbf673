import { execFileSync, type SpawnSyncOptions, spawnSync } from "node:child_process";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "@gra/core";
import { inject } from "vitest";
import { project, ROOT } from "./projects.ts";

/** The path of an entry such as `gra.js`, in a build of today's source made on first use. */
export function built(entry: string): string {
  const build = join(inject("scratch"), "build");
  if (!existsSync(build)) {
    const draft = project();
    execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), "--out", draft]);
    try {
      renameSync(draft, build);
    } catch (error) {
      // Another of the tests' workers may have finished first.
      if (!existsSync(build)) throw error;
    }
  }
  return join(build, entry);
}

export function run(program: string, args: string[], options: SpawnSyncOptions) {
  const result = spawnSync(program, args, { ...options, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr };
}

/** Runs the command line in a process of its own. */
export function gra(cwd: string, ...args: string[]) {
  return run(process.execPath, [built("gra.cjs"), ...args], { cwd });
}

/** The errors and warnings of `gra check`, each as its rule and its function. */
export function findings(cwd: string, ...args: string[]): string[] {
  const { stdout, stderr, status } = gra(cwd, "check", "--format", "json", ...args);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const problems: Problem[] = JSON.parse(stdout).problems;
  return problems
    .filter((problem) => problem.severity !== "note")
    .map((problem) => `${problem.rule} ${problem.function}`);
}
