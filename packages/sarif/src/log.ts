import type { FunctionResult, Report, Rule, Severity, Shard } from "@gra/core";
import type { Invocation, Log, Result, Run } from "sarif";
import { describeProblem, type PathOf } from "./result.ts";
import { describeRule } from "./rule.ts";

/** Marks the log of one shard. `scan` is the same for shards of the same files and settings. */
export interface ShardStamp extends Shard {
  scan: string;
}

type FunctionCounts = Record<FunctionResult["status"], number>;

export interface SarifRun extends Run {
  results: Result[];
  invocations: [Invocation];
  properties: { functions: FunctionCounts; shard?: ShardStamp };
}

export interface SarifLog extends Log {
  runs: [SarifRun];
}

interface SarifOptions {
  rules: readonly Rule[];
  version: string;
  /** Gives a file's path from the root of the repository. */
  pathOf: PathOf;
  stamp?: ShardStamp;
}

function uriOf(result: Result): string {
  return result.locations?.[0]?.physicalLocation?.artifactLocation?.uri ?? "";
}

/** A file lies in one shard and the sort is stable, so merged shards get this very order too. */
export function inFileOrder(results: Result[]): Result[] {
  return results.toSorted((a, b) => Number(uriOf(a) > uriOf(b)) - Number(uriOf(a) < uriOf(b)));
}

export function toSarif(report: Report, { rules, version, pathOf, stamp }: SarifOptions): SarifLog {
  const names = rules.map((rule) => rule.name);
  const results = report.problems.map((problem) =>
    describeProblem(problem, names.indexOf(problem.rule), pathOf),
  );
  const functions = { checked: 0, partial: 0, skipped: 0 };
  for (const { status } of report.functions) functions[status]++;
  const driver = { name: "gra", version, semanticVersion: version, rules: rules.map(describeRule) };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    // There is no `automationDetails`: its id would override the category of an upload.
    runs: [
      {
        tool: { driver },
        columnKind: "utf16CodeUnits",
        invocations: [{ executionSuccessful: !report.incomplete }],
        results: inFileOrder(results),
        properties: { functions, shard: stamp },
      },
    ],
  };
}

export function severityOf({ level }: Result): Severity {
  return level === "error" || level === "warning" ? level : "note";
}

export function severitiesOf(log: SarifLog): Severity[] {
  return log.runs[0].results.map(severityOf);
}

export function isComplete(log: SarifLog): boolean {
  return log.runs[0].invocations[0].executionSuccessful;
}
