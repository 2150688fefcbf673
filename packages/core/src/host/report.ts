import { join, resolve } from "node:path";
import { severityOf } from "../base/premises.ts";
import type { FileResult, Problem } from "../rules/problem.ts";
import type { Config, Levels } from "./config.ts";
import { matcherOf } from "./discovery/git-ignore.ts";
import { compareText, pathFrom } from "./disk/paths.ts";
import type { Report } from "./options.ts";
import type { ProjectState } from "./project.ts";

const matchers = new WeakMap<readonly string[], ReturnType<typeof matcherOf>>();

/** The levels for a file, by its path from the project's root. */
function levelsAt(file: string, { levels = new Map(), overrides = [] }: Config): Levels {
  const matching = overrides.filter(({ paths }) => {
    const matcher = matchers.get(paths) ?? matcherOf(paths);
    matchers.set(paths, matcher);
    return file !== "" && matcher.ignores(file);
  });
  return new Map([...levels, ...matching.flatMap((override) => [...override.levels])]);
}

function atLevel(problem: Problem, levels: Levels): Problem[] {
  const level = levels.get(problem.rule);
  if (level === undefined) return [problem];
  return level === "off" ? [] : [{ ...problem, severity: severityOf([], problem.severity, level) }];
}

/** Turns a path from a project's root into one from the working directory. */
export function pathsFrom(cwd: string, { root }: ProjectState): (file: string) => string {
  return (file) => (cwd === root.folder ? file : pathFrom(cwd, join(root.folder, file))) || ".";
}

/** A result as the user gets it: under their settings, and with paths from where they stand. */
export function presented(result: FileResult, project: ProjectState, cwd: string): FileResult {
  const path = pathsFrom(cwd, project);
  const moved = <T extends { file: string }>(item: T): T => ({ ...item, file: path(item.file) });
  const problems = result.problems.flatMap((problem) => {
    // A place in a dependency is no file that a user could open.
    const related = problem.related?.filter(({ file }) => project.contents.has(file)).map(moved);
    const placed = related ? { ...moved(problem), related } : moved(problem);
    const explainsFailure = result.incomplete && problem.rule === "not-checked";
    return explainsFailure ? [placed] : atLevel(placed, levelsAt(problem.file, project.config));
  });
  const { functions, coverage } = result;
  return { ...result, problems, functions: functions.map(moved), coverage: coverage.map(moved) };
}

function byFile(a: { file: string }, b: { file: string }): number {
  return compareText(a.file, b.file);
}

/** Joins the files' results. The sorts are stable, so each file's problems keep their order. */
export function assemble(files: readonly string[], results: readonly FileResult[]): Report {
  return {
    version: 1,
    problems: results
      .flatMap((result) => result.problems)
      .sort((a, b) => byFile(a, b) || a.line - b.line || a.column - b.column),
    functions: results.flatMap((result) => result.functions).sort(byFile),
    coverage: results.flatMap((result) => result.coverage).sort(byFile),
    plainFunctions: results.reduce((sum, { plainFunctions = 0 }) => sum + plainFunctions, 0),
    files: files.toSorted(),
    incomplete: results.some((result) => result.incomplete),
  };
}

/** What `gra.edn` says about failing a build. The first project decides the severity. */
export function policyOf(projects: readonly ProjectState[], cwd: string): Partial<Report> {
  const failOn = projects[0]?.config.failOn;
  const baselines = projects.flatMap(({ root, config: { baseline } }) =>
    baseline === undefined ? [] : [pathFrom(cwd, resolve(root.folder, baseline))],
  );
  return {
    ...(failOn === "never" ? { neverFails: true } : failOn && { failOn }),
    ...(baselines.length > 0 && { baselines: [...new Set(baselines)] }),
  };
}
