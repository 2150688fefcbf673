import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Severity } from "../../base/problem.ts";
import type { Problem } from "../../rules/problem.ts";
import { pathFrom } from "../disk/paths.ts";
import type { Report } from "../options.ts";
import { readSource } from "../source.ts";
import { UsageError } from "../usage-error.ts";
import { SAME_FILE_AND_FINGERPRINT, setKnownAside } from "./known.ts";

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
}

/**
 * The text of a baseline that will be stored at `path`: a header, then one sorted line for each
 * problem, with no counts or commas for two branches to conflict over.
 */
export function formatBaseline(problems: readonly Problem[], path: string, cwd = "."): string {
  const folder = dirname(resolve(cwd, path));
  const lines = problems.map(({ file, function: name, rule, severity, fingerprint }) =>
    JSON.stringify([pathFrom(folder, resolve(cwd, file)), name, rule, severity, fingerprint]),
  );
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
  const [file, name, rule, severity, fingerprint] = parseFields(line);
  const valid =
    typeof file === "string" &&
    (typeof name === "string" || name === null) &&
    typeof rule === "string" &&
    (severity === "error" || severity === "warning" || severity === "note") &&
    typeof fingerprint === "string";
  return valid ? { file, function: name, rule, severity, fingerprint } : undefined;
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

export function readBaseline(path: string, cwd = "."): BaselineEntry[] {
  const location = resolve(cwd, path);
  if (!existsSync(location)) {
    throw new UsageError(
      `The baseline ${path} does not exist. Write it with gra check --write-baseline ${path}.`,
    );
  }
  const lines = readSource(location)
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.trim(), number: index + 1 }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
  refuseHeader(path, lines[0]?.text ?? "");
  return lines.slice(1).map(({ text, number }) => {
    const entry = parseEntry(text);
    if (entry) return { ...entry, file: pathFrom(cwd, resolve(dirname(location), entry.file)) };
    const cause = CONFLICT_MARKER.test(text)
      ? "holds a merge-conflict marker. Keep the lines of both sides, and delete the markers"
      : "is not a baseline entry. Delete it, or write the file again with --write-baseline";
    throw new UsageError(`Line ${number} of ${path} ${cause}.`);
  });
}

/**
 * The problems that a baseline does not accept, and its entries that no problem answers to. The
 * report of a `partial` check says nothing about the entries of files that it did not look at.
 */
export function applyBaseline(
  report: Report,
  entries: readonly BaselineEntry[],
  { partial = false, cwd = "." }: { partial?: boolean; cwd?: string } = {},
): { problems: Problem[]; stale: BaselineEntry[] } {
  const checked = new Set(report.files);
  const isGone = (file: string) => !checked.has(file) && !existsSync(resolve(cwd, file));
  const { fresh, unused } = setKnownAside(report.problems, entries, [
    SAME_FILE_AND_FINGERPRINT,
    {
      ofKnown: (entry) => (isGone(entry.file) ? entry.fingerprint : undefined),
      ofProblem: (problem) => problem.fingerprint,
    },
  ]);
  return { problems: fresh, stale: unused.filter((entry) => !partial || checked.has(entry.file)) };
}
