import type { Summary } from "../../project/sources.ts";
import type { Platform } from "../../values/run.ts";
import type { Findings } from "../dependencies/dependencies.ts";
import type { Failure } from "../disk/decode.ts";
import type { Checked } from "../engine.ts";
import { type Content, type Setup, sizeOf } from "../project.ts";

/** A project's files in memory that all threads share. */
interface SharedContents {
  readonly bytes: SharedArrayBuffer;
  readonly files: readonly (readonly [path: string, length: number | Failure])[];
}

/** What each worker starts with. */
export interface Brief {
  readonly setup: Setup;
  readonly contents: SharedContents;
  readonly locations: Findings["locations"];
}

export type Task =
  | { readonly type: "summarize"; readonly files: readonly string[] }
  | {
      readonly type: "check";
      readonly files: readonly string[];
      /** What every file provides, as JSON. It is shared, so that a task costs no copy. */
      readonly provided: SharedArrayBuffer;
    };

export interface Outcome {
  readonly summaries: readonly (readonly [path: string, Platform, Summary])[];
  readonly results: readonly (readonly [path: string, Checked])[];
  readonly findings: Findings;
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
