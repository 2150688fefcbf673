import { createHash } from "node:crypto";

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

interface SizedFile {
  readonly path: string;
  readonly size: number;
}

/** What any file costs to check apart from its text, in bytes of text. */
const FILE_COST = 500;
/** How far a shard may grow past an even share. The room is what lets most files stay put. */
const SLACK = 1.05;

interface Bin {
  readonly index: number;
  load: number;
}

function affinity(path: string, bin: Bin): number {
  return createHash("sha256").update(`${bin.index} ${path}`).digest().readUInt32BE();
}

function best(bins: Bin[], score: (bin: Bin) => number): Bin {
  return bins
    .map((bin) => ({ bin, score: score(bin) }))
    .reduce((a, b) => (b.score > a.score ? b : a)).bin;
}

/**
 * The files of one shard. Each file goes to the shard that its path hashes highest for, among those
 * with room, so shards are even in size and an edit to the project moves few files between them.
 */
export function selectShard<F extends SizedFile>(files: readonly F[], shard: Shard): F[] {
  const total = files.reduce((sum, file) => sum + file.size + FILE_COST, 0);
  const capacity = (total / shard.count) * SLACK;
  const bins = Array.from({ length: shard.count }, (_, at) => ({ index: at + 1, load: 0 }));
  const chosen = new Set<F>();
  for (const file of files.toSorted((a, b) => b.size - a.size || (a.path < b.path ? -1 : 1))) {
    const cost = file.size + FILE_COST;
    const open = bins.filter((bin) => bin.load + cost <= capacity);
    const bin =
      open.length > 0
        ? best(open, (each) => affinity(file.path, each))
        : best(bins, (each) => -each.load);
    bin.load += cost;
    if (bin.index === shard.index) chosen.add(file);
  }
  return files.filter((file) => chosen.has(file));
}
