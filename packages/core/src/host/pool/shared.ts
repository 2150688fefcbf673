import type { Snapshot } from "../../query/flat-graph.ts";
import type { FileResult } from "../../rules/problem.ts";
import type { Lookups } from "../dependencies/dependencies.ts";
import type { Content, Failure } from "../disk/decode.ts";
import { type Setup, sizeOf } from "../project.ts";

/** A project's files in memory that all threads share. */
interface SharedContents {
  readonly bytes: SharedArrayBuffer;
  readonly files: readonly (readonly [path: string, length: number | Failure])[];
}

/** What each worker starts with. */
export interface WorkerData {
  readonly setup: Setup;
  readonly contents: SharedContents;
  readonly lookups: Lookups;
}

export interface Task {
  /** To find what the files provide to the index, or to check them. */
  readonly type: "index" | "check";
  readonly files: readonly string[];
  /** A serialized `Snapshot`. It is shared, so that a task costs no copy. */
  readonly database: SharedArrayBuffer;
  /** The files that no worker survived reading. */
  readonly lost: readonly string[];
}

export interface TaskResult {
  readonly results: readonly (readonly [path: string, FileResult])[];
  /** The entries that the task computed. */
  readonly written: Snapshot;
  readonly lookups: Lookups;
}

export function shareBytes(parts: readonly Uint8Array[]): SharedArrayBuffer {
  const shared = new SharedArrayBuffer(parts.reduce((total, part) => total + part.length, 0));
  const view = new Uint8Array(shared);
  let at = 0;
  for (const part of parts) {
    view.set(part, at);
    at += part.length;
  }
  return shared;
}

export function shareContents(contents: ReadonlyMap<string, Content>): SharedContents {
  return {
    bytes: shareBytes([...contents.values()].filter((content) => content instanceof Uint8Array)),
    files: [...contents].map(([path, content]) => [
      path,
      "failure" in content ? content : sizeOf(content),
    ]),
  };
}

export function contentsOf({ bytes, files }: SharedContents): Map<string, Content> {
  const contents = new Map<string, Content>();
  let at = 0;
  for (const [path, length] of files) {
    contents.set(path, typeof length === "number" ? new Uint8Array(bytes, at, length) : length);
    if (typeof length === "number") at += length;
  }
  return contents;
}
