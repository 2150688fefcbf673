import { existsSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { BUILD_FILES } from "../builds/build-files.ts";
import { isInside, realPath, statsOf } from "../disk/paths.ts";

/** The folder that a project is named from. */
export interface Root {
  /** A real path. */
  readonly folder: string;
  /** The repository that holds the folder, else the folder. Nothing outside it is source. */
  readonly boundary: string;
  /** True where the folder is no project, so that only the files that were named are read. */
  readonly loose: boolean;
}

/** Folders that hold many unrelated things. */
function isCrowded(folder: string): boolean {
  const shared = [homedir(), tmpdir()].map(realPath);
  return dirname(folder) === folder || shared.includes(folder);
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** The folder and those above it, as far as the top of its repository. */
function ancestry(folder: string): string[] {
  const parent = dirname(folder);
  return isRepository(folder) || isCrowded(parent) ? [folder] : [folder, ...ancestry(parent)];
}

export function nearestProject(folder: string): string | undefined {
  const marks = [...BUILD_FILES, "gra.edn"];
  return ancestry(folder).find((each) => marks.some((name) => existsSync(join(each, name))));
}

function rootAt(folder: string, loose = false): Root {
  return { folder, boundary: ancestry(folder).find(isRepository) ?? folder, loose };
}

/** The project around a folder, which is a real path. */
export function rootAround(folder: string): Root {
  return rootAt(nearestProject(folder) ?? rootAt(folder).boundary);
}

/** The project that a named file or folder is checked in. Both paths are real. */
export function rootOf(path: string, cwd: string): Root {
  const current = nearestProject(cwd);
  if (current !== undefined && !isCrowded(current) && isInside(current, path)) {
    return rootAt(current);
  }
  const folder = statsOf(path)?.isDirectory() ? path : dirname(path);
  const marked = nearestProject(folder) ?? ancestry(folder).find(isRepository);
  if (marked !== undefined) return rootAt(marked);
  const around = isInside(cwd, path) && !isCrowded(cwd) ? cwd : folder;
  return rootAt(around, isCrowded(around));
}
