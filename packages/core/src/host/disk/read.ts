import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";
import { decode, type Failure } from "./decode.ts";
import { isClojureFile, isInside, realPath } from "./paths.ts";

/** About 100,000 lines. The forms of a file take up to a hundred times its size in memory. */
export const MAX_FILE_BYTES = 4 << 20;

const CAUSES = new Map<unknown, string>([
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["ENOENT", "it does not exist"],
  ["ELOOP", "its links go round in a circle"],
]);

/** Leaves the path out, so that a report is the same in every directory. */
export function failureOf(error: unknown): Failure {
  const code = error instanceof Error && "code" in error ? error.code : "an unknown error";
  return { failure: CAUSES.get(code) ?? `the system answers ${code}` };
}

export function tooLarge(limit: number): Failure {
  return { failure: `it is over the size limit of ${limit >> 20} MiB` };
}

/** Up to `length` bytes of an open file. */
export function readRange(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, bytes, filled, length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** Opens a regular file for `use`. A pipe or a device is refused without waiting on it. */
export function withFile<T>(
  path: string,
  use: (descriptor: number, size: number) => T,
): T | Failure {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(descriptor);
    return stats.isFile() ? use(descriptor, stats.size) : { failure: "it is not a regular file" };
  } catch (error) {
    return failureOf(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readBytes(path: string, limit = MAX_FILE_BYTES): Buffer | Failure {
  return withFile(path, (descriptor, size) =>
    size > limit ? tooLarge(limit) : readRange(descriptor, 0, size),
  );
}

/**
 * Whether a path that leads to `real` may be read. The kind of file must not change on the way,
 * since a checkout also holds files such as `.git/config`, with tokens in them.
 */
export function mayFollow(path: string, real: string, boundary: string): boolean {
  const sameKind = isClojureFile(path) ? isClojureFile(real) : extname(path) === extname(real);
  return sameKind && isInside(boundary, real);
}

/** The text of a file, unless links lead out of `boundary`, which is a real path. */
export function readInside(path: string, boundary: string): string | Failure {
  const real = realPath(path);
  if (real === undefined || mayFollow(path, real, boundary)) return decode(readBytes(real ?? path));
  return { failure: "it is a link that leads out of the project's sources" };
}
