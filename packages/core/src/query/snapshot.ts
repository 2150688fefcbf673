import type { Database } from "./database.ts";
import { Edge, type Entry, Reads, WHOLE } from "./graph.ts";

/** Entries as flat data, for the disk or another thread. Only the build that made it reads it. */
export interface Snapshot {
  readonly revision: number;
  /** Of the entries that it holds, and then of those that they only refer to. */
  readonly ids: readonly string[];
  /** Two for each entry: its value and its parts. */
  readonly texts: readonly string[];
  /** Three for each entry: `changedAt`, `verifiedAt` and the position of its `Reads`. */
  readonly entries: Int32Array;
  /** Two for each edge: the position of its entry's id, and its part. */
  readonly edges: Int32Array;
  /** For each `Reads`: `at`, a count, and as many positions: `n` of an edge, `~n` of a `Reads`. */
  readonly reads: Int32Array;
}

/** An item remembers its own place, since a map with an entry for each edge is several times slower. */
function positionIn<T extends { position: number }>(table: T[], item: T): number {
  if (table[item.position] !== item) item.position = table.push(item) - 1;
  return item.position;
}

export function snapshotOf(db: Database, chosen: Iterable<Entry> = db.entries.values()): Snapshot {
  const [ids, allReads, allEdges]: [Entry[], Reads[], Edge[]] = [[], [], []];
  const texts: string[] = [];
  const [entries, edges, reads]: [number[], number[], number[]] = [[], [], []];
  for (const entry of chosen) {
    if (!entry.reads) continue;
    positionIn(ids, entry);
    texts.push(entry.json, entry.parts);
    entries.push(entry.changedAt, entry.verifiedAt, positionIn(allReads, entry.reads));
  }
  for (const { at, edges: its } of allReads) {
    reads.push(at, its.length);
    for (const edge of its) {
      reads.push(edge instanceof Edge ? positionIn(allEdges, edge) : ~positionIn(allReads, edge));
    }
  }
  for (const { entry, part } of allEdges) edges.push(positionIn(ids, entry), part);
  return {
    revision: db.revision,
    ids: ids.map(({ id }) => id),
    texts,
    entries: Int32Array.from(entries),
    edges: Int32Array.from(edges),
    reads: Int32Array.from(reads),
  };
}

function at<T>(items: ArrayLike<T>, position: number): T {
  const item = items[position];
  if (item === undefined) throw new Error("The snapshot is damaged.");
  return item;
}

function readsIn({ edges: pairs, reads: numbers }: Snapshot, entries: readonly Entry[]): Reads[] {
  const edges: Edge[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const [entry, part] = [at(entries, at(pairs, i)), at(pairs, i + 1)];
    edges.push(part === WHOLE ? entry.whole : new Edge(entry, part));
  }
  const all: Reads[] = [];
  for (let i = 0; i < numbers.length; i += 2 + at(numbers, i + 1)) {
    all.push(new Reads(at(numbers, i)));
  }
  let i = 0;
  for (const reads of all) {
    const end = i + 2 + at(numbers, i + 1);
    for (i += 2; i < end; i++) {
      const position = at(numbers, i);
      reads.edges.push(position < 0 ? at(all, ~position) : at(edges, position));
    }
  }
  return all;
}

/** Adds a snapshot to an empty database, or to one in the revision that it was taken from. */
export function mergeSnapshot(db: Database, snapshot: Snapshot): Entry[] {
  const { ids, texts, entries: numbers } = snapshot;
  db.revision = snapshot.revision;
  const entries = ids.map((id) => db.entry(id));
  const reads = readsIn(snapshot, entries);
  const held = entries.slice(0, texts.length / 2);
  held.forEach((entry, i) => {
    if (entry.verifiedAt === db.revision) return;
    entry.json = at(texts, 2 * i);
    entry.parts = at(texts, 2 * i + 1);
    entry.changedAt = at(numbers, 3 * i);
    entry.verifiedAt = at(numbers, 3 * i + 1);
    entry.reads = at(reads, at(numbers, 3 * i + 2));
  });
  return held;
}
