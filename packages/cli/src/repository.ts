import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** The root of the repository around a folder, or else that folder. */
export function repositoryRoot(start = process.cwd(), folder = start): string {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? start : repositoryRoot(start, dirname(folder));
}

/**
 * Turns a report's paths into those that a code host expects: from the root of the repository,
 * also when the project is one of its folders. Outside a repository they stay as they are.
 */
export function repositoryPaths(): (file: string) => string {
  const root = repositoryRoot();
  return (file) => relative(root, resolve(file)).replaceAll(sep, "/");
}
