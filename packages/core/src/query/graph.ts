// Asking records an edge. `reader` is the computation under way, and whatever it asks for adds
// itself to that computation's edges.

/** The key of an edge to all of an entry, and not to one named part of it. */
export const WHOLE = 0;

let reader: Reads | undefined;
let serials = 0;

/** Makes a computation the one under way, and gives the one that was. */
export function switchReader(next: Reads | undefined): Reads | undefined {
  const outer = reader;
  reader = next;
  return outer;
}

/** Runs `body` as the computation that `reads` records, or as none. */
export function recording<T>(reads: Reads | undefined, body: () => T): T {
  const outer = switchReader(reads);
  try {
    return body();
  } finally {
    switchReader(outer);
  }
}

abstract class Dependency {
  /** The serial of the last computation that used it, which spares most repeated edges. */
  private lastReader = 0;
  /** Its place in the last snapshot that was made of it. */
  position = 0;

  /** Notes that the computation under way rests on this. */
  use(this: Edge | Reads): void {
    if (!reader || reader.serial === this.lastReader) return;
    this.lastReader = reader.serial;
    reader.edges.push(this);
  }
}

/** A dependency on an entry, or on one part of it. */
export class Edge extends Dependency {
  constructor(
    readonly entry: Entry,
    readonly part: number,
  ) {
    super();
  }
}

/**
 * What one computation read. A closure or a tree cannot be compared or saved, so it has no entry:
 * whoever uses one depends on its `Reads` instead.
 */
export class Reads extends Dependency {
  readonly serial = ++serials;
  /** The last revision in which nothing that it read had changed. */
  verifiedAt: number;
  /** The last verification that got to it, which need not look at it twice. */
  lastWalk = 0;

  constructor(
    /** The revision in which it was computed. */
    readonly at: number,
    public edges: (Edge | Reads)[] = [],
  ) {
    super();
    this.verifiedAt = at;
  }

  /** Its edges, to whoever has not recorded them. */
  listed(): readonly (Edge | Reads)[] {
    return this.edges;
  }

  /** Call it when the computation ends. An array that was pushed to has room for 16 more. */
  trimmed(): this {
    this.edges = this.edges.slice();
    return this;
  }
}

/** One row of the database: an input, or what a query last gave. */
export class Entry {
  /** Its value as JSON, which is what is compared and saved. */
  json = "null";
  /** What it was computed from. An input read nothing, and an entry with no value has none. */
  reads: Reads | undefined = undefined;
  /** The revision in which its value or a part last changed. */
  changedAt = 0;
  verifiedAt = 0;
  /** The revision in which it was last doubted. It is stale then, unless it was verified too. */
  doubtedAt = 0;
  /** A `PartTable`, as JSON, for an entry whose users depend on single parts of it. */
  parts = "";
  /** Its place in the last snapshot that was made of it. */
  position = 0;
  readonly whole = new Edge(this, WHOLE);

  /** The query's name, a space and the key. */
  constructor(readonly id: string) {}
}

/** Computes a value on first use. Later users depend on all that the first one read. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T; reads: Reads | undefined } | undefined;
  return () => {
    known ??= { value: compute(), reads: reader };
    known.reads?.use();
    return known.value;
  };
}
