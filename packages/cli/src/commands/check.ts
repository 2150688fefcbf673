import { formatBaseline, mergeBase, UsageError } from "@gra/core";
import { defineCommand } from "../command.ts";
import type { Check } from "../editors/watch.ts";
import { checkOptions, engineFlags, outputFlag } from "../engine-flags.ts";
import { EXIT, log } from "../faults.ts";
import { choice, parsed, text, toggle, type Values } from "../flags.ts";
import { FORMAT_NAMES, type FormatName, formats } from "../formats/index.ts";
import { printOutput, writeWhole } from "../output.ts";
import { describeStale, parseShard, type Scan, scan } from "../scan.ts";
import { reaches, shownProblems, THRESHOLDS } from "../severity.ts";
import { colorsFor } from "../terminal/colors.ts";
import { withProgress } from "../terminal/progress.ts";
import { visible } from "../terminal/visible.ts";
import { counted } from "../wording.ts";

const flags = {
  format: choice(FORMAT_NAMES, "The report's format (default: text)"),
  sarif: toggle("The same as --format sarif"),
  output: outputFlag,
  "fail-on": choice(THRESHOLDS, "The least severity that gives exit status 1 (default: error)"),
  notes: toggle("Show advice, and what gra could not check"),
  ...engineFlags,
  baseline: text("FILE", "Leave out the problems that this file accepts"),
  "write-baseline": text("FILE", "Accept today's problems by writing them to this file"),
  "new-since": text("REF", "Report only problems that the merge base with REF does not have"),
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

function refuseBaselineConflicts(values: CheckValues): void {
  const other = (["shard", "new-since"] as const).find((name) => values[name] !== undefined);
  if (values["write-baseline"] !== undefined && other) {
    throw new UsageError(
      `--write-baseline records every problem, so it cannot go with --${other}.`,
    );
  }
}

async function acceptProblems({ whole }: Scan, file: string, notes: boolean): Promise<void> {
  if (whole.incomplete) throw new UsageError(`${file} was not written: the check is incomplete.`);
  const problems = shownProblems(whole.problems, notes);
  await writeWhole(file, formatBaseline(problems, file));
  log(`Wrote ${counted(problems.length, "problem")} to ${file}.`);
}

function logStaleEntries({ stale }: Scan, file: string): void {
  for (const entry of stale) log(visible(describeStale(entry)));
  if (stale.length > 0) log(`Run gra check --write-baseline ${file} to drop what is stale.`);
}

async function runOnce(values: CheckValues, paths: string[], check?: Check): Promise<number> {
  const format = await formats[formatOf(values)]();
  refuseBaselineConflicts(values);
  const newBaseline = values["write-baseline"];

  const result = await withProgress((onProgress) =>
    scan({
      options: { ...checkOptions(values, paths), onProgress },
      check,
      shard: values.shard,
      baseline: newBaseline === undefined ? values.baseline : undefined,
      base: values["new-since"] === undefined ? undefined : mergeBase(values["new-since"]),
    }),
  );
  const { report } = result;
  const threshold = values["fail-on"] ?? report.failOn ?? "error";
  // Whatever fails the run has to be on show.
  const notes = values.notes || threshold === "note";
  const view = { notes, colors: colorsFor(values.output) };
  await printOutput(format.render(result, view), values.output);

  if (values.push) await (await import("../editors/push.ts")).push(report, notes);
  if (values["emit-tests"] !== undefined) {
    const { emitTests } = await import("../emit-tests/emit.ts");
    await emitTests(report.problems, values["emit-tests"]);
  }
  if (newBaseline !== undefined) await acceptProblems(result, newBaseline, notes);
  else if (values.baseline !== undefined) logStaleEntries(result, values.baseline);

  if (report.incomplete) {
    log("gra: the check is incomplete. A not-checked note says where and why; --notes shows it.");
    return EXIT.failed;
  }
  const failing = report.problems.some((problem) => reaches(problem.severity, threshold));
  return failing && newBaseline === undefined ? EXIT.problems : EXIT.clean;
}

async function run(values: CheckValues, paths: string[]): Promise<number> {
  if (!values.watch) return runOnce(values, paths);
  const once = ["shard", "write-baseline", "emit-tests"] as const;
  const other = once.find((name) => values[name] !== undefined);
  if (other) throw new UsageError(`--watch cannot go with --${other}.`);
  const { watch } = await import("../editors/watch.ts");
  return watch(paths, (check) => runOnce(values, paths, check));
}

export const command = defineCommand({
  summary: "Find calls that break the contracts of a project, or of some of its files",
  operands: "[paths..]",
  flags,
  examples: [
    ["gra check", "Check the project around this folder"],
    ["gra check src/shop/cart.clj --notes", "Check one file, with advice"],
    ["gra check --sarif --output gra.sarif", "Write SARIF for code scanning"],
    ["gra check --new-since origin/main", "Show what this branch broke"],
    ["gra check --write-baseline gra.baseline", "Accept the problems of today"],
  ],
  run,
});
