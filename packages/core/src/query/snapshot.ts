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

function damaged(): never {
  throw new Error("The snapshot is damaged.");
}

function at<T>(items: ArrayLike<T>, position: number): T {
  return items[position] ?? damaged();
}

function readsIn({ edges: pairs, reads: numbers }: Snapshot, entries: readonly Entry[]): Reads[] {
  const edges: Edge[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const entry = entries[pairs[i] ?? -1] ?? damaged();
    const part = pairs[i + 1] ?? damaged();
    edges.push(part === WHOLE ? entry.whole : new Edge(entry, part));
  }
  const all: Reads[] = [];
  for (let i = 0; i < numbers.length; i += 2 + at(numbers, i + 1)) {
    all.push(new Reads(at(numbers, i), new Array(at(numbers, i + 1))));
  }
  let i = 0;
  for (const { edges: its } of all) {
    i += 2;
    for (let j = 0; j < its.length; j++, i++) {
      const position = numbers[i] ?? edges.length;
      its[j] = (position < 0 ? all[~position] : edges[position]) ?? damaged();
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
