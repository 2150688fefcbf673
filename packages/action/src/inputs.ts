import { existsSync, mkdtempSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { getInput } from "@actions/core";
import { classpathOf, EFFORTS, oneOf, parseShard, THRESHOLDS, type Threshold } from "@gra/cli";
import { type CheckOptions, type Shard, UsageError } from "@gra/core";

export interface Inputs {
  paths?: string[];
  failOn?: Threshold;
  onlyNew: boolean;
  baseline?: string;
  classpath?: string[];
  effort?: CheckOptions["effort"];
  shard?: Shard;
  merge?: string[];
  sarifFile: string;
  upload: boolean;
  category: string;
}

const CHANGE_EVENTS = ["pull_request", "pull_request_target", "merge_group"];

/** A composite action passes its inputs through a shell, whose variables hold no hyphen. */
function input(name: string): string | undefined {
  return getInput(name) || getInput(name.replaceAll("-", "_")) || undefined;
}

function parsed<T>(name: string, parse: (text: string, what: string) => T): T | undefined {
  const text = input(name);
  return text === undefined ? undefined : parse(text, name);
}

function switched(name: string, otherwise: boolean): boolean {
  const value = parsed(name, (text) => oneOf(["true", "false", "auto"], text.toLowerCase(), name));
  return value === undefined || value === "auto" ? otherwise : value === "true";
}

function lines(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

/** A line is one path if there is such a path, and otherwise several with spaces between. */
function pathList(text: string): string[] {
  return lines(text).flatMap((line) => (existsSync(line) ? line : line.split(/\s+/)));
}

function temporarySarifFile(): string {
  return join(mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), "gra-")), "gra.sarif");
}

export function enterWorkingDirectory(): void {
  const name = input("working-directory") ?? ".";
  const folder = resolve(process.env.GITHUB_WORKSPACE ?? ".", name);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`working-directory ${name} is not a folder. Has actions/checkout run?`);
  }
  process.chdir(folder);
}

/** The inputs with their defaults. Their paths start from the working directory. */
export function readInputs(): Inputs {
  const shard = parsed("shard", parseShard);
  const merge = parsed("merge", lines);
  if (shard && merge) throw new UsageError("shard and merge belong in different jobs.");
  return {
    paths: parsed("paths", pathList),
    failOn: parsed("fail-on", (text, name) => oneOf(THRESHOLDS, text, name)),
    onlyNew: switched("only-new", CHANGE_EVENTS.includes(process.env.GITHUB_EVENT_NAME ?? "")),
    baseline: input("baseline"),
    classpath: parsed("classpath", (text) => classpathOf(lines(text))),
    effort: parsed("effort", (text, name) => oneOf(EFFORTS, text, name)),
    shard,
    merge,
    // GitHub would take the alerts of every other shard for fixed.
    upload: switched("upload", true) && shard === undefined,
    category: input("category") ?? "gra",
    sarifFile: resolve(input("sarif-file") ?? temporarySarifFile()),
  };
}
