import type { FunctionCoverage, FunctionResult, Severity } from "../base/problem.ts";
import type { Effort } from "../execute/settings.ts";
import type { Problem } from "../rules/problem.ts";

/** A file that a check is about to report on. */
export interface ProjectFile {
  readonly path: string;
  /** In bytes. */
  readonly size: number;
}

/** Paths are relative to `cwd`. What is left out comes from `gra.edn`, else from the defaults. */
export interface CheckOptions {
  /** Defaults to the process's working directory. */
  cwd?: string;
  /** Files and folders to report on. The whole project around them is still read. */
  paths?: readonly string[];
  /** Namespaces to report on, besides any `paths`. */
  namespaces?: readonly string[];
  strict?: boolean;
  samples?: number;
  seed?: number;
  effort?: Effort;
  inferPurity?: boolean;
  /** False looks for crashes only in functions with a contract. */
  plainCode?: boolean;
  /** With 1, the check runs on the calling thread. By default the size of the job decides. */
  workers?: number;
  /** False neither reads nor writes the cache. */
  cache?: boolean;
  /** Defaults to `.gra` in the project's root. */
  cacheDir?: string;
  /** Folders and jars to read dependencies from, before those that the build files name. */
  classpath?: readonly string[];
  /** Text that stands in for a file's, by path, such as an editor's unsaved buffer. */
  texts?: ReadonlyMap<string, string>;
  /** Narrows the files that are reported on. It may keep none. */
  select?: (files: ProjectFile[]) => readonly ProjectFile[];
  /** Counts the files that the cache does not answer for. */
  onProgress?: (done: number, total: number) => void;
  /** Stops the check between two files, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Paths are relative to `cwd`, with `/`. Every list is in the order of files and lines. */
export interface Report {
  version: 1;
  /** Notes included. */
  problems: Problem[];
  functions: FunctionResult[];
  /** How many functions with no contract were searched for crashes. */
  plainFunctions?: number;
  coverage: FunctionCoverage[];
  /** The files that were reported on. */
  files: string[];
  /** True when gra itself failed on some code; a `not-checked` problem says where. */
  incomplete: boolean;
  /** The least severity that should fail a build, where `gra.edn` names one. */
  failOn?: Severity;
  /** Present where `gra.edn` has `:fail-on :never`. */
  neverFails?: true;
  /** The baselines that the projects' `gra.edn` name. `problems` still holds what they accept. */
  baselines?: string[];
  /** The direct dependencies that are not on disk, each with the tool that would download it. */
  missingLibraries?: { library: string; tool: "deps" | "lein" }[];
}
