import { hash } from "node:crypto";
import { Edge, type Entry } from "./graph.ts";

// A file defines many names, and an edit changes few of them. So an entry may have named parts,
// each with its own revision, and a user depends only on those that it asked for, absent ones too.

/** The digest of a part's content, or none if it is gone, and when that changed. */
type Row = [digest: string, changedAt: number];

interface PartTable {
  /** When the parts that have no row last changed. */
  readonly since: number;
  readonly rows: Map<number, Row>;
}

/** The rows of parts that are gone, beyond which the table starts afresh. */
const MAX_GONE = 256;

export function digestOf(text: string): string {
  return hash("sha1", text, "base64url").slice(0, 14);
}

/** Never `WHOLE`. Two names with one key are one part, which costs only precision. */
export function keyOf(name: string): number {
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
  const old = before === "" ? undefined : tableOf(before);
  const isKept = old && old.rows.size <= joined.size + MAX_GONE;
  const { since, rows }: PartTable = isKept ? old : { since: revision, rows: new Map() };
  for (const [key, [digest]] of rows) {
    if (digest !== "" && !joined.has(key)) rows.set(key, ["", revision]);
  }
  for (const [key, content] of joined) {
    const digest = digestOf(content);
    if (rows.get(key)?.[0] !== digest) rows.set(key, [digest, revision]);
  }
  return JSON.stringify([since, [...rows]]);
}

function tableOf(json: string): PartTable {
  const [since, rows]: [number, [number, Row][]] = JSON.parse(json);
  return { since, rows: new Map(rows) };
}

const parsed = new WeakMap<Entry, [json: string, table: PartTable]>();

export function partChangedAt({ entry, part }: Edge): number {
  if (entry.parts === "") return entry.changedAt;
  let known = parsed.get(entry);
  if (known?.[0] !== entry.parts) {
    known = [entry.parts, tableOf(entry.parts)];
    parsed.set(entry, known);
  }
  const { since, rows } = known[1];
  return rows.get(part)?.[1] ?? since;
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
