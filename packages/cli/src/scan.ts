import { createHash } from "node:crypto";
import {
  applyBaseline,
  type BaselineEntry,
  type CheckOptions,
  checkProject,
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
  options: CheckOptions;
  shard?: Shard;
  baseline?: string;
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
  stamp?: ShardStamp;
}

export function parseShard(text: string, name: string): Shard {
  const [index, count] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index && count && index <= count) return { index, count };
  throw new UsageError(`${name} needs I/N with I from 1 to N, such as 2/4, but got ${text}.`);
}

async function checkShard(options: CheckOptions, shard: Shard): Promise<[Report, ShardStamp]> {
  const { effort, samples, seed, strict, inferPurity } = options;
  const scan = createHash("sha256");
  scan.update(JSON.stringify([effort, samples, seed, strict, inferPurity]));
  const report = await checkProject({
    ...options,
    select(files) {
      scan.update(JSON.stringify(files.map(({ path, size }) => `${path} ${size}`).sort()));
      return selectShard(files, shard);
    },
  });
  return [report, { ...shard, scan: scan.digest("hex").slice(0, 16) }];
}

/** Checks the project around the working directory, and sets its known problems aside. */
export async function scan(request: ScanRequest): Promise<Scan> {
  const { options, shard, baseline, base, check = checkProject } = request;
  // A bad baseline is refused before the long part.
  const accepted = baseline === undefined ? undefined : readBaseline(baseline);

  const [whole, stamp] = shard ? await checkShard(options, shard) : [await check(options)];
  const partial = Boolean(shard ?? options.paths ?? options.namespaces);
  const baselined = accepted && applyBaseline(whole, accepted, { partial });
  const open = baselined?.problems ?? whole.problems;
  let problems = open;
  if (base !== undefined) {
    const fresh = new Set(await withOrderlyInterrupt(() => problemsNewSince(whole, base, options)));
    problems = problems.filter((problem) => fresh.has(problem));
  }
  return { whole, open, report: { ...whole, problems }, stale: baselined?.stale ?? [], stamp };
}

export function describeStale({ file, rule, function: name }: BaselineEntry): string {
  return `Stale baseline entry: ${rule} in ${name === null ? file : `${name} (${file})`} is gone.`;
}
