import { mergeBase, rules, UsageError } from "@gra/core";
import { pruneBaseline, writeBaseline } from "../baseline-file.ts";
import { defineCommand } from "../command.ts";
import type { Check } from "../editors/watch.ts";
import { checkOptions, colorFlag, engineFlags, outputFlag } from "../engine-flags.ts";
import { EXIT, log } from "../faults.ts";
import { choice, parsed, repeatedChoice, text, toggle, type Values } from "../flags.ts";
import { FORMAT_NAMES, type FormatName, formats } from "../formats/index.ts";
import { printOutput } from "../output.ts";
import {
  describeStale,
  parseShard,
  pruneAdvice,
  type Scan,
  type ScanRequest,
  scan,
  scopeOf,
} from "../scan.ts";
import { reaches, THRESHOLDS, thresholdOf } from "../severity.ts";
import { fromIndex, fromStdin } from "../subject.ts";
import { colorsFor } from "../terminal/colors.ts";
import { withProgress } from "../terminal/progress.ts";
import { visible } from "../terminal/visible.ts";
import { columnsFor } from "../terminal/wrap.ts";
import { tunedForCheck } from "../v8-flags.ts";

const flags = {
  format: choice(FORMAT_NAMES, "The report's format (default: text)"),
  sarif: toggle("The same as --format sarif"),
  output: outputFlag,
  color: colorFlag,
  "fail-on": choice(THRESHOLDS, "The least severity that gives exit status 1 (default: error)"),
  notes: toggle("Show advice, and what gra could not check"),
  rule: repeatedChoice(
    rules.map(({ name }) => name),
    "NAME",
    "Report only this rule; may be repeated",
  ),
  fix: toggle("Make the corrections that are certain, and report what is left"),
  "stdin-filename": text("FILE", "Check the text on stdin as if it were this file"),
  ...engineFlags,
  baseline: text("FILE", "Leave out the problems that this file accepts"),
  "no-baseline": toggle("Also report what the baseline of gra.edn accepts"),
  "write-baseline": text("FILE", "Accept today's problems by writing them to this file"),
  "prune-baseline": text("FILE", "Drop this baseline's stale entries, and accept nothing new"),
  "new-since": text("REF", "Report only problems that the merge base with REF does not have"),
  staged: toggle("Report only problems that git's staged change adds, in any file"),
  shard: parsed("I/N", "Check part I of N; gra merge joins the parts", parseShard),
  "emit-tests": text("DIR", "Write the errors as clojure.test namespaces"),
  watch: toggle("Keep running, and check again what each change affects"),
  push: toggle("Also show the results in the editors that are connected to the daemon"),
};

type CheckValues = Values<typeof flags>;

function formatOf({ format, sarif }: CheckValues): FormatName {
  if (!sarif) return format ?? "text";
  if (format === undefined || format === "sarif") return "sarif";
  throw new UsageError(`--sarif and --format ${format} ask for different formats.`);
}

type FlagName = keyof CheckValues;

/** Each flag, with those that it cannot go with. */
const CONFLICTS: [FlagName, FlagName[]][] = [
  // A baseline is of every problem in the files as they are saved.
  ["write-baseline", ["shard", "new-since", "staged", "rule", "stdin-filename", "prune-baseline"]],
  ["prune-baseline", ["shard", "staged", "rule", "stdin-filename", "no-baseline"]],
  ["baseline", ["no-baseline"]],
  ["staged", ["new-since", "stdin-filename", "fix"]],
  ["fix", ["stdin-filename", "shard"]],
  [
    "watch",
    ["shard", "write-baseline", "prune-baseline", "emit-tests", "stdin-filename", "staged", "fix"],
  ],
];

function refuseConflicts(values: CheckValues): void {
  const isGiven = (name: FlagName) => values[name] !== undefined && values[name] !== false;
  for (const [name, others] of CONFLICTS) {
    const other = isGiven(name) && others.find(isGiven);
    if (other) throw new UsageError(`--${name} cannot go with --${other}.`);
  }
}

async function requestOf(values: CheckValues, paths: string[]): Promise<ScanRequest> {
  const { "new-since": ref, "stdin-filename": name } = values;
  const staged = values.staged ? await fromIndex(paths) : undefined;
  const subject = name === undefined ? staged?.options : await fromStdin(paths, name);
  const isBare = values["no-baseline"] || values["write-baseline"] !== undefined;
  return {
    options: { ...checkOptions(values, paths), ...subject },
    shard: values.shard,
    rules: values.rule,
    baseline: isBare ? false : (values["prune-baseline"] ?? values.baseline),
    base: ref === undefined ? staged?.base : mergeBase(ref),
  };
}

async function scanAndFix(request: ScanRequest, fix: boolean): Promise<Scan> {
  const once = () =>
    withProgress((onProgress) => scan({ ...request, options: { ...request.options, onProgress } }));
  const result = await once();
  if (!fix) return result;
  const { fixProblems } = await import("../fix.ts");
  return (await fixProblems(result.report.problems)) > 0 ? once() : result;
}

function logStaleEntries({ stale, staleIn = [] }: Scan): void {
  for (const entry of stale) log(visible(describeStale(entry)));
  for (const file of staleIn) log(pruneAdvice(file));
}

async function runOnce(values: CheckValues, paths: string[], check?: Check): Promise<number> {
  const format = await formats[formatOf(values)]();
  const request = { ...(await requestOf(values, paths)), check };
  const result = await tunedForCheck(() => scanAndFix(request, values.fix));
  const { report, whole } = result;
  const threshold = thresholdOf(values["fail-on"], report);
  // Whatever fails the run has to be on show, and so has what was asked for by name.
  const notes = values.notes || threshold === "note" || values.rule !== undefined;
  const view = {
    notes,
    colors: colorsFor(values.output, values.color),
    columns: columnsFor(values.output),
    isAdopted: request.baseline !== undefined || request.base !== undefined,
  };
  await printOutput(format.render(result, view), values.output);

  if (values.push) await (await import("../editors/push.ts")).push(report, notes);
  if (values["emit-tests"] !== undefined) {
    const { emitTests } = await import("../emit-tests/emit.ts");
    await emitTests(report.problems, values["emit-tests"]);
  }
  const { "write-baseline": written, "prune-baseline": pruned } = values;
  if (written !== undefined) await writeBaseline(whole, written, { ...scopeOf(request), notes });
  else if (pruned !== undefined) await pruneBaseline(whole, pruned, scopeOf(request));
  else logStaleEntries(result);

  if (report.incomplete) {
    log("gra: the check is incomplete. A not-checked note says where and why; --notes shows it.");
    return EXIT.failed;
  }
  const failing = report.problems.some((problem) => reaches(problem.severity, threshold));
  return failing && written === undefined ? EXIT.problems : EXIT.clean;
}

async function run(given: CheckValues, paths: string[]): Promise<number> {
  const name = given["stdin-filename"] ?? (paths.includes("-") ? "stdin.clj" : undefined);
  const values = { ...given, "stdin-filename": name };
  refuseConflicts(values);
  if (!values.watch) return runOnce(values, paths);
  const { watch } = await import("../editors/watch.ts");
  const { classpath } = checkOptions(values, paths);
  return watch({ paths, classpath, baseline: values.baseline }, (check) =>
    runOnce(values, paths, check),
  );
}

export const command = defineCommand({
  summary: "Find calls that break the contracts of a project, or of some of its files",
  operands: "[paths..]",
  flags,
  failure: "for a problem that reaches --fail-on",
  examples: [
    ["gra check", "Check the project around this folder"],
    ["gra check src/shop/cart.clj --notes", "Check one file, with advice"],
    ["gra check --sarif --output gra.sarif", "Write SARIF for code scanning"],
    ["gra check --new-since origin/main", "Show what this branch broke"],
    ["gra check --write-baseline gra.baseline", "Accept the problems of today"],
  ],
  run,
});
