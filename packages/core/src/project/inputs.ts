import type { Database } from "../query/database.ts";

// The ends of the database that its owner knows: the inputs, and each file's result.

export const FILES = "files ";

export function textId(path: string): string {
  return `text ${path}`;
}

export function problemsId(path: string): string {
  return `problems ${path}`;
}

/** Tells the database which files there are now, each with a hash of its text. */
export function setFiles(db: Database, hashes: ReadonlyMap<string, string>): void {
  const before: string[] = JSON.parse(db.entry(FILES).json) ?? [];
  const inputs = new Map<string, unknown>(before.map((path) => [textId(path), null]));
  for (const [path, hash] of hashes) inputs.set(textId(path), hash);
  db.setInputs(inputs.set(FILES, [...hashes.keys()]));
}

/** Forgets what no file's result rests on any more. */
export function sweep(db: Database, files: readonly string[]): void {
  db.sweep([FILES, ...files.map(textId), ...files.map(problemsId)]);
}
