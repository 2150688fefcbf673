import { realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

const PLAIN = /^[^./\\][^/\\]*(?:[/\\][^./\\][^/\\]*)*$/;

/** The way from one place to another, with `/` on every system. */
export function pathFrom(folder: string, path: string): string {
  // Nearly always the path is a plain one inside the folder, and `relative` is slow.
  const inner = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : "";
  return (PLAIN.test(inner) ? inner : relative(folder, path)).replaceAll(sep, "/");
}

/** True of a folder itself, too. Both paths are absolute. */
export function isInside(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep) || path === folder) return true;
  const way = pathFrom(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

export function isClojureFile(path: string): boolean {
  return /\.(?:clj[cs]?|bb)$/.test(path);
}

/** Where a path leads once links are followed, or undefined if that is nowhere. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Undefined for whatever cannot be reached, for any reason. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Orders by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
