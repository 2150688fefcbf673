import { UsageError } from "@gra/core";
import { inFileOrder, type SarifLog, type SarifRun, type ShardStamp } from "./log.ts";

interface ShardFile {
  name: string;
  text: string;
}

interface ShardLog {
  name: string;
  log: SarifLog;
  run: SarifRun;
  stamp: ShardStamp;
}

function parseJson({ name, text }: ShardFile) {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new UsageError(
      `${name} is not JSON. Write each shard with gra check --shard I/N --sarif.`,
    );
  }
}

function readShard(file: ShardFile): ShardLog {
  const log = parseJson(file);
  const run = log?.runs?.[0];
  const stamp = run?.properties?.shard;
  const stamped = Number.isInteger(stamp?.index) && stamp.index >= 1 && stamp.index <= stamp.count;
  const whole = Array.isArray(run?.results) && run.invocations?.[0] && run.properties?.functions;
  if (stamped && whole && run.tool?.driver) return { name: file.name, log, run, stamp };
  throw new UsageError(
    `${file.name} is not the SARIF of a shard. Write it with gra check --shard I/N --sarif.`,
  );
}

function refuseMismatch(first: ShardLog, other: ShardLog): void {
  const both = `${first.name} and ${other.name}`;
  if (other.stamp.count !== first.stamp.count) {
    throw new UsageError(
      `${both} split the scan into ${first.stamp.count} and ${other.stamp.count} shards.`,
    );
  }
  const sameTool = other.run.tool.driver.version === first.run.tool.driver.version;
  if (other.stamp.scan !== first.stamp.scan || !sameTool) {
    throw new UsageError(
      `${both} come from different scans: their files, flags or versions of gra differ.`,
    );
  }
}

function refuseGapsAndRepeats(shards: ShardLog[], count: number): void {
  const names = new Map<number, string>();
  for (const { name, stamp } of shards) {
    const earlier = names.get(stamp.index);
    if (earlier !== undefined) {
      throw new UsageError(`Shard ${stamp.index}/${count} is repeated: ${earlier} and ${name}.`);
    }
    names.set(stamp.index, name);
  }
  for (let index = 1; index <= count; index++) {
    if (names.has(index)) continue;
    throw new UsageError(`Shard ${index}/${count} is missing: got ${names.size} of ${count}.`);
  }
}

/** The log that the same scan would have given without shards. */
export function mergeShards(files: ShardFile[]): SarifLog {
  const shards = files.map(readShard);
  const [first] = shards;
  if (!first) throw new UsageError("There is no shard to merge.");
  for (const shard of shards) refuseMismatch(first, shard);
  refuseGapsAndRepeats(shards, first.stamp.count);

  const runs = shards.map((shard) => shard.run);
  const total = (status: "checked" | "partial" | "skipped") =>
    runs.reduce((sum, run) => sum + run.properties.functions[status], 0);
  const functions = {
    checked: total("checked"),
    partial: total("partial"),
    skipped: total("skipped"),
  };
  const executionSuccessful = runs.every((run) => run.invocations[0].executionSuccessful);
  const results = inFileOrder(runs.flatMap((run) => run.results));
  return {
    ...first.log,
    runs: [
      { ...first.run, invocations: [{ executionSuccessful }], results, properties: { functions } },
    ],
  };
}
