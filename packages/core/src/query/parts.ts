import { hash } from "node:crypto";
import { Edge, type Entry } from "./graph.ts";

// A file defines many names, and an edit changes few of them. So an entry may have named parts,
// each with its own revision, and a user depends only on those that it asked for, absent ones too.

/** By a part's key: the digest of its content, or none if it is gone, and when that changed. */
type Rows = Record<number, [digest: string, changedAt: number] | undefined>;

interface PartTable {
  /** When the parts that have no row last changed. */
  readonly since: number;
  readonly rows: Rows;
}

/** The rows of parts that are gone, beyond which the table starts afresh. */
const MAX_GONE = 256;

export function digestOf(text: string): string {
  return hash("sha1", text, "base64url").slice(0, 14);
}

/** Never `WHOLE`. Two names with one key are one part, which costs only precision. */
function keyOf(name: string): number {
  let mixed = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) mixed = Math.imul(mixed ^ name.charCodeAt(i), 0x01000193);
  return (mixed >>> 2) + 1;
}

/** The table that follows `before`, given what each part now holds. */
export function revisedParts(
  before: string,
  contents: Iterable<readonly [name: string, content: string]>,
  revision: number,
): string {
  const joined = new Map<number, string>();
  for (const [name, content] of contents) {
    const key = keyOf(name);
    joined.set(key, `${joined.get(key) ?? ""}${name}\0${content}\0`);
  }
  const fresh: PartTable = { since: revision, rows: {} };
  const old: PartTable = before === "" ? fresh : JSON.parse(before);
  const { since, rows } = Object.keys(old.rows).length > joined.size + MAX_GONE ? fresh : old;
  for (const key of new Set([...Object.keys(rows).map(Number), ...joined.keys()])) {
    const content = joined.get(key);
    const digest = content === undefined ? "" : digestOf(content);
    if (rows[key]?.[0] !== digest) rows[key] = [digest, revision];
  }
  return JSON.stringify({ since, rows });
}

const parsed = new WeakMap<Entry, [json: string, table: PartTable]>();

export function partChangedAt({ entry, part }: Edge): number {
  if (entry.parts === "") return entry.changedAt;
  let known = parsed.get(entry);
  if (known?.[0] !== entry.parts) {
    known = [entry.parts, JSON.parse(entry.parts)];
    parsed.set(entry, known);
  }
  const { since, rows } = known[1];
  return rows[part]?.[1] ?? since;
}

/** Records which parts of one entry are asked for. */
export class PartReader {
  private readonly edges = new Map<string, Edge>();

  constructor(readonly entry: Entry) {}

  use(name: string): void {
    let edge = this.edges.get(name);
    if (!edge) {
      edge = new Edge(this.entry, keyOf(name));
      this.edges.set(name, edge);
    }
    edge.use();
  }
}
