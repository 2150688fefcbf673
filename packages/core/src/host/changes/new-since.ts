import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Problem } from "../../rules/problem.ts";
import { storeOf } from "../cache/store.ts";
import { rootAround } from "../discovery/roots.ts";
import { isClojureFile, isInside, pathFrom } from "../disk/paths.ts";
import type { CheckOptions, Report } from "../options.ts";
import { Session } from "../session.ts";
import { readSource } from "../source.ts";
import { UsageError } from "../usage-error.ts";
import { editedInPlace, type Likeness, SAME_FILE_AND_FINGERPRINT, setKnownAside } from "./known.ts";
import { type CommitCopy, withSnapshot } from "./snapshot.ts";

export interface NewSinceOptions extends CheckOptions {
  /** Untracked files are no part of the change, as in CI, so the commit gets them too. */
  shareUntracked?: boolean;
}

interface Sides {
  /** The working directory. */
  now: string;
  /** The folder that stands for it in the copy of the base. */
  base: string;
  snapshot: CommitCopy;
  /** What stands in for files of the work tree, by absolute path. */
  texts: ReadonlyMap<string, string>;
}

/** Names a problem by what a rename of its file and namespace leaves alone. */
function portableKeys(
  folder: string,
  texts?: Sides["texts"],
): (problem: Problem) => string | undefined {
  const files = new Map<string, string[]>();
  return ({ file, rule, function: name, line, column, endLine, endColumn }) => {
    try {
      const path = join(folder, file);
      if (!files.has(file))
        files.set(file, (texts?.get(path) ?? readSource(path)).split(/\r\n?|\n/));
    } catch {
      // An unreadable file has no text to know a problem by.
      return undefined;
    }
    const lines = files.get(file)?.slice(line - 1, endLine) ?? [];
    const last = lines.pop()?.slice(0, endColumn - 1) ?? "";
    const text = [...lines, last].join("\n").slice(column - 1);
    return JSON.stringify([rule, name?.replace(/^[^/]*\//, ""), text.replace(/\s+/g, " ")]);
  };
}

function movedElsewhere({ now, base, texts }: Sides): Likeness<Problem> {
  return {
    ofKnown: portableKeys(base),
    ofProblem: portableKeys(now, texts),
    allows: (old, problem) => old.file !== problem.file || old.function !== problem.function,
  };
}

/** Of two faults that may be the edited self of an old one, the one under the same test is. */
function edited({ now }: Sides): Likeness<Problem>[] {
  const isHere = (old: Problem, { file }: Problem) =>
    old.file === file || (old.function !== null && !existsSync(join(now, old.file)));
  const way = ({ path }: Problem) => `${path.at(-1)?.condition} ${path.at(-1)?.branch}`;
  return [
    editedInPlace<Problem>((old, problem) => isHere(old, problem) && way(old) === way(problem)),
    editedInPlace(isHere),
  ];
}

/** The files of the base that may hold the old self of one of the report's problems. */
function mayHoldOldSelf(report: Report, { now, base }: Sides): (file: string) => boolean {
  const troubled = new Set(report.problems.map((problem) => problem.file));
  const checked = new Set(report.files);
  const differs = (file: string) =>
    !readFileSync(join(now, file)).equals(readFileSync(join(base, file)));
  return (file) =>
    troubled.has(file) || !existsSync(join(now, file)) || (checked.has(file) && differs(file));
}

/** The same paths in the base. Where one is not there, it may have been any file that has gone. */
function pathsInBase(paths: readonly string[], { now, base, snapshot }: Sides): string[] {
  const named = paths.map((path) => pathFrom(now, resolve(now, path)) || ".");
  const gone = snapshot.files
    .filter((path) => isClojureFile(path) && isInside(base, path))
    .filter((path) => !existsSync(join(now, pathFrom(base, path))));
  return [...named, ...gone]
    .map((path) => resolve(base, path))
    .filter((path) => isInside(snapshot.root, path) && existsSync(path));
}

async function problemsOfBase(report: Report, options: CheckOptions, sides: Sides) {
  const wanted = mayHoldOldSelf(report, sides);
  // The base starts from the cache of the working tree, so only the forms that differ are explored.
  const session = new Session();
  session.lender = ({ folder }, setup) => {
    const original = rootAround(resolve(sides.now, pathFrom(sides.base, folder)));
    return storeOf(original, setup, { ...options, cwd: sides.now });
  };
  try {
    const { problems } = await session.check({
      ...options,
      cwd: sides.base,
      paths: options.paths && pathsInBase(options.paths, sides),
      namespaces: undefined,
      texts: undefined,
      classpath: options.classpath?.map((path) => resolve(sides.now, path)),
      select: (files) => files.filter((file) => wanted(file.path)),
    });
    return problems;
  } catch (error) {
    // A base with no Clojure file, or with settings that gra refuses, excuses nothing.
    if (error instanceof UsageError) return [];
    throw error;
  }
}

/**
 * The problems of a report that a commit does not have. `options` are those of the report. The
 * commit is checked as a whole project, so a changed spec counts against the files that use it.
 */
export async function problemsNewSince(
  report: Report,
  commit: string,
  { shareUntracked = false, ...options }: NewSinceOptions = {},
): Promise<Problem[]> {
  if (report.problems.length === 0) return [];
  const now = realpathSync(options.cwd ?? ".");
  const texts = new Map(
    [...(options.texts ?? [])].map(([path, text]) => [resolve(now, path), text]),
  );
  return withSnapshot(commit, { cwd: now, shareUntracked }, async (snapshot) => {
    const sides = { now, base: snapshot.cwd, snapshot, texts };
    const old = await problemsOfBase(report, options, sides);
    const likenesses = [SAME_FILE_AND_FINGERPRINT, movedElsewhere(sides), ...edited(sides)];
    return setKnownAside(report.problems, old, likenesses).fresh;
  });
}
