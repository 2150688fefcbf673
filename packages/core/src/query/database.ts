import { Answers } from "./answers.ts";
import { FlatGraph, FlatReads, type Snapshot } from "./flat-graph.ts";
import { Edge, Entry, Reads, recording, WHOLE } from "./graph.ts";
import { Memory } from "./memory.ts";
import { partChangedAt, revisedParts } from "./parts.ts";

/**
 * Every result that outlives a change of the inputs, with what it was computed from. An entry is
 * verified before it is computed again, and one that comes out the same leaves its users alone:
 * the red-green algorithm of salsa. Values are JSON, so that the table can be saved and sent.
 */
export class Database {
  /** Goes up whenever an input changes. */
  revision = 1;
  /** The entries that have been asked for. The others are in `saved`. */
  private readonly asked = new Map<string, Entry>();
  private saved: FlatGraph | undefined = undefined;
  /** How many entries there are. */
  size = 0;
  /** The entries that have been given a value since someone last emptied this. */
  readonly written = new Set<Entry>();
  /** By a query's name: how to bring one of its entries up to date. */
  private readonly queries = new Map<string, (key: string) => unknown>();

  private walks = 0;

  constructor(readonly memory = new Memory()) {}

  /** Makes an empty database the one that a snapshot was taken from. */
  restore(snapshot: Snapshot): void {
    this.saved = new FlatGraph(snapshot);
    this.revision = snapshot.revision;
    this.size = this.saved.named;
  }

  /** All of them, which takes time after `restore`. */
  get entries(): ReadonlyMap<string, Entry> {
    const { saved, asked } = this;
    for (let position = 0; saved && position < saved.named; position++) {
      const entry = saved.entryAt(position);
      asked.set(entry.id, entry);
    }
    this.saved = undefined;
    return asked;
  }

  entry(id: string): Entry {
    let entry = this.asked.get(id);
    if (entry) return entry;
    entry = this.saved?.find(id);
    if (!entry) {
      entry = new Entry(id);
      this.size++;
    }
    this.asked.set(id, entry);
    return entry;
  }

  /** An empty record, for a computation that starts now. */
  reads(): Reads {
    return new Reads(this.revision);
  }

  private input(id: string): Entry {
    const entry = this.entry(id);
    if (!entry.reads) this.written.add(entry);
    entry.reads ??= new Reads(0);
    return entry;
  }

  /** Notes that the computation under way has read an input. */
  useInput(id: string): void {
    this.input(id).whole.use();
  }

  /** Takes the new values of inputs. If any differs, a new revision begins. */
  setInputs(inputs: ReadonlyMap<string, unknown>): void {
    const next = this.revision + 1;
    for (const [id, value] of inputs) {
      const [entry, json] = [this.input(id), JSON.stringify(value)];
      if (entry.json === json) continue;
      this.revision = entry.changedAt = next;
      entry.json = json;
      this.written.add(entry);
    }
    if (this.revision === next) this.memory.drop("revision");
  }

  /** Gives an entry the value that was just computed, and what each of its parts holds. */
  write(
    entry: Entry,
    json: string,
    reads: Reads,
    contents?: Iterable<readonly [name: string, content: string]>,
  ): void {
    const parts = contents ? revisedParts(entry.parts, contents, this.revision) : "";
    if (!entry.reads || json !== entry.json || parts !== entry.parts)
      entry.changedAt = this.revision;
    entry.json = json;
    entry.parts = parts;
    entry.reads = reads.trimmed();
    entry.verifiedAt = this.revision;
    this.written.add(entry);
  }

  /**
   * Says how a stale entry is written again, so that its users can be verified. Without this, as
   * for a result that is costly, a stale entry makes all its users stale.
   */
  refreshWith(name: string, refresh: (key: string) => unknown): void {
    this.queries.set(name, refresh);
  }

  /** A function of some strings whose result is an entry. It must be JSON, and not be changed. */
  query<K extends string[], T>(name: string, compute: (...key: K) => T): (...key: K) => T {
    const known = this.memory.transient(() => new Answers<T>());
    const get = (...key: K): T => {
      const place = known().at(key);
      if (!place.entry) {
        const entry = this.entry(`${name} ${JSON.stringify(key)}`);
        if (!this.isFresh(entry)) {
          const reads = this.reads();
          this.write(entry, JSON.stringify(recording(reads, () => compute(...key))), reads);
        }
        place.entry = entry;
        place.value = JSON.parse(entry.json);
      }
      place.entry.whole.use();
      // A place with an entry has its value.
      return place.value as T;
    };
    this.refreshWith(name, (json) => get(...JSON.parse(json)));
    return get;
  }

  /** Whether an entry holds as it is. One that is needed in order to verify itself does not. */
  isFresh(entry: Entry): boolean {
    const { revision } = this;
    if (entry.verifiedAt !== revision && entry.doubtedAt !== revision && entry.reads) {
      entry.doubtedAt = revision;
      if (this.holds(entry.reads, entry)) entry.verifiedAt = revision;
    }
    return entry.verifiedAt === revision;
  }

  private holds(root: Reads, owner: Entry): boolean {
    if (root instanceof FlatReads) return root.graph.holds(root.index, owner, this);
    const { revision } = this;
    const walk = ++this.walks;
    const reached = [root];
    root.lastWalk = walk;
    for (let i = 0, reads = reached[0]; reads; reads = reached[++i]) {
      const [edges, at] = [reads.listed(), reads.at];
      for (let j = 0, edge = edges[0]; edge; edge = edges[++j]) {
        if (edge instanceof Edge) {
          if (edge.entry !== owner && this.hasChanged(edge, at)) return false;
        } else if (edge.verifiedAt !== revision && edge.lastWalk !== walk) {
          edge.lastWalk = walk;
          reached.push(edge);
        }
      }
    }
    for (const reads of reached) reads.verifiedAt = revision;
    return true;
  }

  /** Whether what an edge leads to differs from what it was in a revision. */
  hasChanged(edge: Edge, since: number): boolean {
    const { entry } = edge;
    if (entry.verifiedAt !== this.revision && !this.isFresh(entry)) {
      const space = entry.id.indexOf(" ");
      const refresh = this.queries.get(entry.id.slice(0, space));
      recording(undefined, () => refresh?.(entry.id.slice(space + 1)));
      if (entry.verifiedAt !== this.revision) return true;
    }
    return entry.changedAt > since && (edge.part === WHOLE || partChangedAt(edge) > since);
  }

  /** Forgets the entries that no root needs, and that this revision has had no use for. */
  sweep(roots: readonly string[]): void {
    const live = new Set(roots.flatMap((id) => this.entries.get(id) ?? []));
    for (const entry of this.entries.values()) {
      if (entry.verifiedAt === this.revision) live.add(entry);
    }
    const reached = new Set<Entry | Reads>(live);
    for (const next of reached) {
      if (next instanceof Entry) {
        if (next.reads) reached.add(next.reads);
      } else
        for (const edge of next.listed()) reached.add(edge instanceof Edge ? edge.entry : edge);
    }
    for (const [id, entry] of this.entries) {
      if (reached.has(entry)) continue;
      // Whoever still holds the entry must not find it fresh.
      entry.reads = undefined;
      this.asked.delete(id);
      this.written.delete(entry);
    }
    this.size = this.asked.size;
  }
}
