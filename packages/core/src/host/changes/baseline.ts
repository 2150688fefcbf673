import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Severity } from "../../base/problem.ts";
import type { Problem } from "../../rules/problem.ts";
import { rootAround } from "../discovery/roots.ts";
import { isInside, pathFrom, realPath, statsOf } from "../disk/paths.ts";
import type { Report } from "../options.ts";
import { readSource } from "../source.ts";
import { UsageError } from "../usage-error.ts";
import { editedInPlace, SAME_FILE_AND_FINGERPRINT, setKnownAside } from "./known.ts";

const FORMAT_VERSION = 1;
const HEADER = /^gra-baseline (\d+)$/;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7})/;

/** An accepted problem. In memory, `file` is relative to the working directory, as in a report. */
export interface BaselineEntry {
  file: string;
  function: string | null;
  /** Any text: a baseline may outlive a rule. */
  rule: string;
  severity: Severity;
  fingerprint: string;
  /** The spec that was broken, where the problem has one and the baseline recorded it. */
  spec?: string;
}

/** How much of a baseline a report can speak for. */
export interface BaselineScope {
  /** The report is of some files only, and says nothing about the entries of the others. */
  partial?: boolean;
  cwd?: string;
}

/**
 * The text of a baseline that will be stored at `path`: a header, then one sorted line for each
 * problem, with no counts or commas for two branches to conflict over.
 */
export function formatBaseline(
  problems: readonly BaselineEntry[],
  path: string,
  cwd = ".",
): string {
  const folder = dirname(resolve(cwd, path));
  const lines = problems.map(({ file, function: name, rule, severity, fingerprint, spec }) => {
    const fields = [pathFrom(folder, resolve(cwd, file)), name, rule, severity, fingerprint];
    return JSON.stringify(spec === undefined ? fields : [...fields, spec]);
  });
  return [`gra-baseline ${FORMAT_VERSION}`, ...lines.sort(), ""].join("\n");
}

function parseFields(line: string): unknown[] {
  try {
    const fields: unknown = JSON.parse(line);
    return Array.isArray(fields) ? fields : [];
  } catch {
    return [];
  }
}

function parseEntry(line: string): BaselineEntry | undefined {
  const [file, name, rule, severity, fingerprint, spec] = parseFields(line);
  const valid =
    typeof file === "string" &&
    (typeof name === "string" || name === null) &&
    typeof rule === "string" &&
    (severity === "error" || severity === "warning" || severity === "note") &&
    typeof fingerprint === "string";
  if (!valid) return undefined;
  const entry: BaselineEntry = { file, function: name, rule, severity, fingerprint };
  return typeof spec === "string" ? { ...entry, spec } : entry;
}

function refuseHeader(path: string, header: string): void {
  const version = HEADER.exec(header)?.[1];
  if (version === undefined) {
    throw new UsageError(`${path} is not a baseline. Write one with --write-baseline FILE.`);
  }
  if (Number(version) > FORMAT_VERSION) {
    throw new UsageError(`${path} has format ${version}, which needs a newer version of gra.`);
  }
}

/** The lines of a baseline, and its entries, each with the index of its line. */
function parseBaseline(path: string, cwd: string) {
  const location = resolve(cwd, path);
  if (!existsSync(location)) {
    throw new UsageError(
      `The baseline ${path} does not exist. Write it with gra check --write-baseline ${path}.`,
    );
  }
  const lines = readSource(location).split(/\r\n?|\n/);
  const [header, ...rest] = lines
    .map((text, index) => ({ text: text.trim(), index }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
  refuseHeader(path, header?.text ?? "");
  const entries = new Map<BaselineEntry, number>();
  for (const { text, index } of rest) {
    const entry = parseEntry(text);
    if (!entry) {
      const cause = CONFLICT_MARKER.test(text)
        ? "holds a merge-conflict marker. Keep the lines of both sides, and delete the markers"
        : "is not a baseline entry. Delete it, or write the file again with --write-baseline";
      throw new UsageError(`Line ${index + 1} of ${path} ${cause}.`);
    }
    entries.set({ ...entry, file: pathFrom(cwd, resolve(dirname(location), entry.file)) }, index);
  }
  return { lines, entries };
}

export function readBaseline(path: string, cwd = "."): BaselineEntry[] {
  return [...parseBaseline(path, cwd).entries.keys()];
}

type Checked = Pick<Report, "files" | "problems">;

/** `unused` accept no problem. `unchecked` are those of them that the report cannot speak for. */
function pair(report: Checked, entries: readonly BaselineEntry[], scope: BaselineScope) {
  const { partial = false, cwd = "." } = scope;
  // A build file may have a problem, though it is not among the files.
  const checked = new Set([...report.files, ...report.problems.map(({ file }) => file)]);
  const isGone = (file: string) => !checked.has(file) && !existsSync(resolve(cwd, file));
  const { fresh, unused } = setKnownAside(report.problems, entries, [
    SAME_FILE_AND_FINGERPRINT,
    {
      ofKnown: (entry) => entry.fingerprint,
      ofProblem: (problem) => problem.fingerprint,
      allows: (entry) => isGone(entry.file),
    },
    editedInPlace(
      (entry, { file }) => entry.file === file || (entry.function !== null && isGone(entry.file)),
    ),
  ]);
  // The projects of one repository may share a baseline.
  const here = realPath(cwd) ?? resolve(cwd);
  const project = partial ? undefined : rootAround(here).folder;
  const isCovered = (file: string) =>
    checked.has(file) ||
    (project !== undefined && (isInside(project, resolve(here, file)) || isGone(file)));
  return { fresh, unused, unchecked: new Set(unused.filter(({ file }) => !isCovered(file))) };
}

/** The problems that a baseline does not accept, and its entries that no problem answers to. */
export function applyBaseline(
  report: Checked,
  entries: readonly BaselineEntry[],
  scope: BaselineScope = {},
): { problems: Problem[]; stale: BaselineEntry[] } {
  const { fresh, unused, unchecked } = pair(report, entries, scope);
  return { problems: fresh, stale: unused.filter((entry) => !unchecked.has(entry)) };
}

/** The text of the baseline at `path` without its stale lines. Comments stay. */
export function prunedBaseline(report: Checked, path: string, scope: BaselineScope = {}): string {
  const { lines, entries } = parseBaseline(path, scope.cwd ?? ".");
  const { stale } = applyBaseline(report, [...entries.keys()], scope);
  const dropped = new Set(stale.map((entry) => entries.get(entry)));
  return lines.filter((_, index) => !dropped.has(index)).join("\n");
}

/** The entries of the baseline at `path`, if there is one, that a report cannot speak for. */
export function uncheckedEntries(
  report: Checked,
  path: string,
  scope: BaselineScope = {},
): BaselineEntry[] {
  const stats = statsOf(resolve(scope.cwd ?? ".", path));
  if (!stats?.isFile() || stats.size === 0) return [];
  try {
    return [...pair(report, readBaseline(path, scope.cwd), scope).unchecked];
  } catch (error) {
    // Writing it again after a whole check is the way to mend a damaged baseline.
    if (error instanceof UsageError && !scope.partial) return [];
    throw error;
  }
}
