import { Edge, Entry, Reads, WHOLE } from "./graph.ts";
import { keyOf } from "./parts.ts";

/** Entries as flat data, for the disk or another thread. Only the build that made it reads it. */
export interface Snapshot {
  readonly revision: number;
  /** In UTF-8, three for each entry: its id, its value and its parts. */
  readonly texts: Uint8Array;
  /** Where each text starts, and where the last ends. */
  readonly textStarts: Int32Array;
  /** A hash table of the ids, with open addressing. A slot holds an entry's position plus one. */
  readonly slots: Int32Array;
  /**
   * Three for each entry that it holds: `changedAt`, `verifiedAt` and the position of its `Reads`.
   * The entries that those only refer to come after them, and have nothing here.
   */
  readonly entries: Int32Array;
  /** Two for each edge: the position of its entry, and its part. */
  readonly edges: Int32Array;
  /** For each `Reads`: `at`, and then positions: `n` of an edge, `~n` of a `Reads`. */
  readonly reads: Int32Array;
  /** Where each `Reads` starts, and where the last ends. */
  readonly readsStarts: Int32Array;
}

/** What verifying needs of the database. */
export interface Verifier {
  readonly revision: number;
  hasChanged(edge: Edge, since: number): boolean;
}

function damaged(): never {
  throw new Error("The snapshot is damaged.");
}

/** What a saved computation read. Its edges become objects only if someone lists them. */
export class FlatReads extends Reads {
  constructor(
    readonly graph: FlatGraph,
    readonly index: number,
    at: number,
  ) {
    super(at);
  }

  override listed(): readonly (Edge | Reads)[] {
    if (this.edges.length === 0) this.edges = this.graph.edgesOf(this.index);
    return this.edges;
  }
}

/**
 * A snapshot in use. An edit touches few of a project's entries, so the others are verified where
 * they lie, as numbers, and an entry becomes an object only when it is asked for.
 */
export class FlatGraph {
  /** How many entries it holds, and how many it names. */
  readonly held: number;
  readonly named: number;
  private readonly texts: Buffer;
  private readonly entries: (Entry | undefined)[];
  private readonly edges = new Map<number, Edge>();
  private readonly reads = new Map<number, FlatReads>();
  /** The fields of these names, for the entries and the `Reads` that are not objects. */
  private readonly verifiedAt: Int32Array;
  private readonly doubtedAt: Int32Array;
  private readonly readsVerifiedAt: Int32Array;
  private readonly lastWalk: Int32Array;
  private walks = 0;

  constructor(private readonly snapshot: Snapshot) {
    const { texts, textStarts, entries, reads, readsStarts } = snapshot;
    if (textStarts.at(-1) !== texts.length || readsStarts.at(-1) !== reads.length) damaged();
    this.held = entries.length / 3;
    this.named = (textStarts.length - 1) / 3;
    this.texts = Buffer.from(texts.buffer, texts.byteOffset, texts.length);
    this.entries = new Array(this.named);
    this.verifiedAt = new Int32Array(this.held);
    this.doubtedAt = new Int32Array(this.held);
    this.readsVerifiedAt = new Int32Array(readsStarts.length);
    this.lastWalk = new Int32Array(readsStarts.length);
  }

  private text(index: number): string {
    const { textStarts } = this.snapshot;
    return this.texts.toString("utf8", textStarts[index], textStarts[index + 1]);
  }

  idAt(position: number): string {
    return this.text(3 * position);
  }

  find(id: string): Entry | undefined {
    const { slots } = this.snapshot;
    for (let slot = keyOf(id); ; slot++) {
      const position = (slots[slot % slots.length] ?? 0) - 1;
      if (position < 0) return undefined;
      if (this.idAt(position) === id) return this.entryAt(position, id);
    }
  }

  entryAt(position: number, id?: string): Entry {
    const known = this.entries[position];
    if (known) return known;
    const entry = new Entry(id ?? this.idAt(position));
    this.attach(position, entry);
    if (position < this.held) this.fill(position, entry);
    return entry;
  }

  /** Makes an entry the one that the edges to a position lead to. */
  attach(position: number, entry: Entry): void {
    this.entries[position] = entry;
  }

  /** Gives an entry what is held at a position. */
  fill(position: number, entry: Entry): void {
    const { entries } = this.snapshot;
    entry.json = this.text(3 * position + 1);
    entry.parts = this.text(3 * position + 2);
    entry.changedAt = entries[3 * position] ?? damaged();
    entry.verifiedAt = this.verifiedAt[position] || (entries[3 * position + 1] ?? damaged());
    entry.doubtedAt ||= this.doubtedAt[position] ?? 0;
    entry.reads = this.readsAt(entries[3 * position + 2] ?? damaged());
  }

  private readsAt(index: number): Reads {
    const { reads, readsStarts } = this.snapshot;
    const found =
      this.reads.get(index) ?? new FlatReads(this, index, reads[readsStarts[index] ?? -1] ?? 0);
    this.reads.set(index, found);
    return found;
  }

  private edgeAt(index: number): Edge {
    const { edges } = this.snapshot;
    const entry = this.entryAt(edges[2 * index] ?? damaged());
    const part = edges[2 * index + 1] ?? damaged();
    if (part === WHOLE) return entry.whole;
    const edge = this.edges.get(index) ?? new Edge(entry, part);
    this.edges.set(index, edge);
    return edge;
  }

  edgesOf(index: number): (Edge | Reads)[] {
    const { reads, readsStarts } = this.snapshot;
    const positions = reads.subarray((readsStarts[index] ?? damaged()) + 1, readsStarts[index + 1]);
    return Array.from(positions, (at) => (at < 0 ? this.readsAt(~at) : this.edgeAt(at)));
  }

  /** As `Database.holds`. The owner is an entry, or the position of one that is not an object. */
  holds(root: number, owner: Entry | number, db: Verifier): boolean {
    const { revision } = db;
    const { readsVerifiedAt, lastWalk } = this;
    const { reads, readsStarts, edges } = this.snapshot;
    const walk = ++this.walks;
    const reached = [root];
    lastWalk[root] = walk;
    for (let i = 0; i < reached.length; i++) {
      const index = reached[i] ?? 0;
      const start = readsStarts[index] ?? 0;
      const end = readsStarts[index + 1] ?? 0;
      const at = reads[start] ?? 0;
      for (let j = start + 1; j < end; j++) {
        const next = reads[j] ?? 0;
        if (next >= 0) {
          const target = edges[2 * next] ?? 0;
          if (target === owner || this.entries[target] === owner) continue;
          if (!this.isUnchanged(target, at, db) && db.hasChanged(this.edgeAt(next), at))
            return false;
        } else if (readsVerifiedAt[~next] !== revision && lastWalk[~next] !== walk) {
          lastWalk[~next] = walk;
          reached.push(~next);
        }
      }
    }
    for (let i = 0; i < reached.length; i++) readsVerifiedAt[reached[i] ?? 0] = revision;
    return true;
  }

  /** True if an entry is fresh, and no part of it has changed. False leaves that to the database. */
  private isUnchanged(position: number, since: number, db: Verifier): boolean {
    const { revision } = db;
    const { entries } = this.snapshot;
    const isFlat = position < this.held && this.entries[position] === undefined;
    if (isFlat && this.doubtedAt[position] !== revision) {
      this.doubtedAt[position] = revision;
      const isKnown = entries[3 * position + 1] === revision;
      if (isKnown || this.holds(entries[3 * position + 2] ?? 0, position, db)) {
        this.verifiedAt[position] = revision;
        // Verifying may have asked for the entry.
        const made = this.entries[position];
        if (made) made.verifiedAt = revision;
      }
    }
    const entry = this.entries[position];
    return entry
      ? entry.verifiedAt === revision && entry.changedAt <= since
      : this.verifiedAt[position] === revision && (entries[3 * position] ?? 0) <= since;
  }
}
