import { basename, dirname, join, resolve } from "node:path";
import { rootAround } from "./discovery/roots.ts";
import { realPath } from "./disk/paths.ts";
import { readInside } from "./disk/read.ts";
import { UsageError } from "./usage-error.ts";

/**
 * The text of a file as gra reads it, so that a problem's line and column point into it. Throws a
 * `UsageError` for a file that is unreadable, binary, too large, or a link out of its project.
 */
export function readSource(path: string): string {
  const written = dirname(resolve(path));
  const folder = realPath(written) ?? written;
  const text = readInside(join(folder, basename(path)), rootAround(folder).boundary);
  if (typeof text === "string") return text;
  throw new UsageError(`${path} cannot be read: ${text.failure}.`);
}
