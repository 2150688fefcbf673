import type { Database } from "./database.ts";
import { FlatGraph, type Snapshot } from "./flat-graph.ts";
import { Edge, type Entry, type Reads } from "./graph.ts";
import { keyOf } from "./parts.ts";

/** An item remembers its own place, since a map with an entry for each edge is several times slower. */
function positionIn<T extends { position: number }>(table: T[], item: T): number {
  if (table[item.position] !== item) item.position = table.push(item) - 1;
  return item.position;
}

function encoded(strings: readonly string[]): Pick<Snapshot, "texts" | "textStarts"> {
  const joined = strings.join("");
  const texts = Buffer.from(joined);
  const isAscii = texts.length === joined.length;
  const textStarts = new Int32Array(strings.length + 1);
  let end = 0;
  strings.forEach((text, i) => {
    end += isAscii ? text.length : Buffer.byteLength(text);
    textStarts[i + 1] = end;
  });
  return { texts, textStarts };
}

function slotsOf(entries: readonly Entry[]): Int32Array {
  const slots = new Int32Array(2 * entries.length + 1);
  entries.forEach(({ id }, position) => {
    let slot = keyOf(id);
    while (slots[slot % slots.length] !== 0) slot++;
    slots[slot % slots.length] = position + 1;
  });
  return slots;
}

export function snapshotOf(db: Database, chosen: Iterable<Entry> = db.entries.values()): Snapshot {
  const [named, allReads, allEdges]: [Entry[], Reads[], Edge[]] = [[], [], []];
  const strings: string[] = [];
  const [entries, edges, reads]: [number[], number[], number[]] = [[], [], []];
  const readsStarts = [0];
  for (const entry of chosen) {
    if (!entry.reads) continue;
    positionIn(named, entry);
    strings.push(entry.id, entry.json, entry.parts);
    entries.push(entry.changedAt, entry.verifiedAt, positionIn(allReads, entry.reads));
  }
  for (const one of allReads) {
    reads.push(one.at);
    for (const edge of one.listed()) {
      reads.push(edge instanceof Edge ? positionIn(allEdges, edge) : ~positionIn(allReads, edge));
    }
    readsStarts.push(reads.length);
  }
  for (const { entry, part } of allEdges) edges.push(positionIn(named, entry), part);
  for (const { id } of named.slice(entries.length / 3)) strings.push(id, "", "");
  return {
    revision: db.revision,
    ...encoded(strings),
    slots: slotsOf(named),
    entries: new Int32Array(entries),
    edges: new Int32Array(edges),
    reads: new Int32Array(reads),
    readsStarts: new Int32Array(readsStarts),
  };
}

/** Adds a snapshot to a database in the revision that it was taken from, or in an earlier one. */
export function mergeSnapshot(db: Database, snapshot: Snapshot): Entry[] {
  const graph = new FlatGraph(snapshot);
  db.revision = snapshot.revision;
  const held: Entry[] = [];
  for (let position = 0; position < graph.named; position++) {
    const entry = db.entry(graph.idAt(position));
    graph.attach(position, entry);
    if (position >= graph.held) continue;
    held.push(entry);
    if (entry.verifiedAt !== db.revision) graph.fill(position, entry);
  }
  return held;
}
