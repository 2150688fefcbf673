import { join } from "node:path";
import { isClojureFile } from "../disk/paths.ts";
import { readBytes } from "../disk/read.ts";

const MAX_INDEX_BYTES = 256 << 20;
const HEADER = 12;
/** An entry's times, modes, SHA-1 and flags. */
const FIXED = 62;
const EXTENDED_FLAG = 0x40;

function* namesIn(index: Buffer): Generator<string> {
  if (index.length < HEADER || index.toString("latin1", 0, 4) !== "DIRC") return;
  const compressed = index.readUInt32BE(4) === 4;
  let name = "";
  let start = HEADER;
  for (let left = index.readUInt32BE(8); left > 0 && start + FIXED < index.length; left--) {
    let at = start + FIXED + ((index[start + FIXED - 2] ?? 0) & EXTENDED_FLAG ? 2 : 0);
    // Version 4 says how much of the previous name to drop, in a number of varying length.
    let dropped = compressed ? -1 : name.length;
    for (let byte = compressed ? 0x80 : 0; byte & 0x80; at++) {
      byte = index[at] ?? 0;
      dropped = (dropped + 1) * 0x80 + (byte & 0x7f);
    }
    const end = index.indexOf(0, at);
    if (end < 0) return;
    name = name.slice(0, name.length - dropped) + index.toString("latin1", at, end);
    yield name;
    start = compressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
}

/**
 * The tracked Clojure files of a repository and their folders, which git never ignores. The index
 * is read directly because running git would run what the repository's settings name.
 */
export function trackedSources(repository: string): Set<string> {
  const index = readBytes(join(repository, ".git", "index"), MAX_INDEX_BYTES);
  const tracked = new Set<string>();
  if ("failure" in index) return tracked;
  for (const name of namesIn(index)) {
    if (!isClojureFile(name)) continue;
    let path = Buffer.from(name, "latin1").toString();
    for (
      ;
      path !== "" && !tracked.has(path);
      path = path.slice(0, Math.max(0, path.lastIndexOf("/")))
    ) {
      tracked.add(path);
    }
  }
  return tracked;
}
