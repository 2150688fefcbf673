import { createHash } from "node:crypto";
import {
  applyBaseline,
  type BaselineEntry,
  type BaselineScope,
  type CheckOptions,
  checkProject,
  type NewSinceOptions,
  type Problem,
  problemsNewSince,
  type Report,
  readBaseline,
  type Shard,
  selectShard,
  UsageError,
} from "@gra/core";
import type { ShardStamp } from "@gra/sarif";
import { withOrderlyInterrupt } from "./output.ts";

export interface ScanRequest {
  options: NewSinceOptions;
  shard?: Shard;
  /** Left out, it is `gra.edn`'s. With `false` there is none. */
  baseline?: string | false;
  /** The rules to report on. Left out, they all are. */
  rules?: readonly string[];
  /** A commit whose problems are not new. */
  base?: string;
  /** Stands in for `checkProject`, where there is no shard. */
  check?: (options: CheckOptions) => Promise<Report>;
}

export interface Scan {
  /** Everything that the checker found. */
  whole: Report;
  /** The problems that the baseline does not accept. */
  open: Problem[];
  /** The whole, less the problems that the baseline or the merge base has. */
  report: Report;
  stale: BaselineEntry[];
  /** The baselines that hold those entries. */
  staleIn?: string[];
  /** What was checked in place of files, by the paths of the report. */
  texts?: ReadonlyMap<string, string>;
  stamp?: ShardStamp;
}

export function parseShard(text: string, name: string): Shard {
  const [index, count] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index && count && index <= count) return { index, count };
  throw new UsageError(`${name} needs I/N with I from 1 to N, such as 2/4, but got ${text}.`);
}

async function checkShard(options: CheckOptions, shard: Shard): Promise<[Report, ShardStamp]> {
  const { effort, samples, seed, strict, inferPurity, plainCode } = options;
  const scan = createHash("sha256");
  scan.update(JSON.stringify([effort, samples, seed, strict, inferPurity, plainCode]));
  const report = await checkProject({
    ...options,
    select(files) {
      scan.update(JSON.stringify(files.map(({ path, size }) => `${path} ${size}`).sort()));
      return selectShard(files, shard);
    },
  });
  return [report, { ...shard, scan: scan.digest("hex").slice(0, 16) }];
}

export function scopeOf({ options, shard }: ScanRequest): BaselineScope {
  return { partial: Boolean(shard ?? options.paths ?? options.namespaces) };
}

/** Checks the project around the working directory, and sets its known problems aside. */
export async function scan(request: ScanRequest): Promise<Scan> {
  const { options, shard, baseline, rules, base, check = checkProject } = request;
  // A bad baseline is refused before the long part.
  if (baseline) readBaseline(baseline);

  const [found, stamp] = shard ? await checkShard(options, shard) : [await check(options)];
  const isWanted = ({ rule }: { rule: string }) => rules?.includes(rule) ?? true;
  // A note is all that says why a check is incomplete.
  const isKept = (problem: Problem) =>
    isWanted(problem) || (found.incomplete && problem.rule === "not-checked");
  const whole = { ...found, problems: found.problems.filter(isKept) };

  const files = baseline === undefined ? (whole.baselines ?? []) : baseline ? [baseline] : [];
  const entries = files.map((file) => readBaseline(file).filter(isWanted));
  const { problems: open, stale } = applyBaseline(whole, entries.flat(), scopeOf(request));
  const gone = new Set(stale);
  const staleIn = files.filter((_, index) => entries[index]?.some((entry) => gone.has(entry)));

  let problems = open;
  if (base !== undefined && open.length > 0) {
    const fresh = new Set(await withOrderlyInterrupt(() => problemsNewSince(whole, base, options)));
    problems = problems.filter((problem) => fresh.has(problem));
  }
  const { texts } = options;
  return { whole, open, report: { ...whole, problems }, stale, staleIn, stamp, texts };
}

export function pruneAdvice(file: string): string {
  return `Run gra check --prune-baseline ${file} to drop what is stale.`;
}

export function describeStale({ file, rule, function: name }: BaselineEntry): string {
  return `Stale baseline entry: ${rule} in ${name === null ? file : `${name} (${file})`} is gone.`;
}
