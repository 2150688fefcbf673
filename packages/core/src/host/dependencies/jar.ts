import type { Failure } from "../disk/decode.ts";
import { isClojureFile } from "../disk/paths.ts";
import { MAX_FILE_BYTES, readRange, tooLarge, withFile } from "../disk/read.ts";

// The zip libraries either load a whole archive or are asynchronous. A classpath has hundreds of
// jars, mostly without Clojure, and the evaluator cannot wait: so only their directories are read.

/** Where the bytes of one file lie in a jar. */
export interface JarEntry {
  readonly offset: number;
  readonly length: number;
  readonly deflated: boolean;
}

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const END_RECORD = 22;
const MAX_COMMENT = 0xffff;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_HEADER = 46;
const LOCAL_HEADER = 30;
const MAX_DIRECTORY_BYTES = 64 << 20;

function readDirectory(descriptor: number, size: number): Buffer {
  const tailAt = Math.max(0, size - END_RECORD - MAX_COMMENT);
  const tail = readRange(descriptor, tailAt, size - tailAt);
  const end = tail.lastIndexOf(END_OF_DIRECTORY);
  const length = Math.min(tail.readUInt32LE(end + 12), MAX_DIRECTORY_BYTES);
  return readRange(descriptor, tail.readUInt32LE(end + 16), end < 0 ? 0 : length);
}

/** The Clojure files in a jar, by name. A damaged jar has none. */
export function listJar(path: string): Map<string, JarEntry> {
  const entries = new Map<string, JarEntry>();
  const directory = withFile(path, readDirectory);
  if ("failure" in directory || !directory.includes(".clj")) return entries;
  let at = 0;
  while (
    at + DIRECTORY_HEADER <= directory.length &&
    directory.readUInt32LE(at) === DIRECTORY_ENTRY
  ) {
    const nameEnd = at + DIRECTORY_HEADER + directory.readUInt16LE(at + 28);
    const name = directory.toString("utf8", at + DIRECTORY_HEADER, nameEnd);
    if (isClojureFile(name)) {
      entries.set(name, {
        offset: directory.readUInt32LE(at + 42),
        length: directory.readUInt32LE(at + 20),
        deflated: directory.readUInt16LE(at + 10) !== 0,
      });
    }
    at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
  }
  return entries;
}

export function readJarEntry(path: string, entry: JarEntry): Buffer | Failure {
  if (entry.length > MAX_FILE_BYTES) return tooLarge(MAX_FILE_BYTES);
  const stored = withFile(path, (descriptor) => {
    const header = readRange(descriptor, entry.offset, LOCAL_HEADER);
    const start = entry.offset + LOCAL_HEADER + header.readUInt16LE(26) + header.readUInt16LE(28);
    return readRange(descriptor, start, entry.length);
  });
  if ("failure" in stored || !entry.deflated) return stored;
  try {
    // Loaded only here, since most checks open no jar.
    const { inflateRawSync } = process.getBuiltinModule("node:zlib");
    // The size that the jar states may be a lie.
    return inflateRawSync(stored, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    return error instanceof RangeError
      ? tooLarge(MAX_FILE_BYTES)
      : { failure: "its jar is damaged" };
  }
}
