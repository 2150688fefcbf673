import { join } from "node:path";
import { nearest } from "../base/spelling.ts";
import { matcherOf } from "./discovery/git-ignore.ts";
import { decode } from "./disk/decode.ts";
import { isClojureFile, isInside } from "./disk/paths.ts";
import type { Driver } from "./driver.ts";
import type { ProjectState } from "./project.ts";
import { UsageError } from "./usage-error.ts";

/** Whether a file lies under one of the named paths. Null stands for the whole project. */
export function isWanted(
  project: ProjectState,
  named: readonly string[] | null,
): (file: string) => boolean {
  const { exclude } = project.config;
  const excluded = exclude && matcherOf(exclude);
  const exact = new Set(named);
  const folders = named?.filter((path) => !isClojureFile(path));
  return (file) => {
    if (file !== "" && excluded?.ignores(file)) return false;
    if (!folders) return true;
    const path = join(project.root.folder, file);
    return exact.has(path) || folders.some((folder) => isInside(folder, path));
  };
}

/** The namespace that a file is likely to hold, without reading it as Clojure. */
function likelyNamespace(text: string): string[] {
  return /\(ns\s+([^\s()[\]{}^]+)/.exec(text)?.slice(1) ?? [];
}

/** The files that hold a namespace. Throws a `UsageError` if there is none. */
export async function filesOfNamespace(driver: Driver, name: string): Promise<string[]> {
  const engine = await driver.engine();
  return filesHolding(driver.project, name, (file) => engine.namespacesOf(file));
}

export function filesHolding(
  project: ProjectState,
  name: string,
  namespacesOf: (file: string) => string[],
): string[] {
  const names: string[] = [];
  const files = [...project.contents].flatMap(([file, content]) => {
    const text = decode(content);
    if (typeof text !== "string") return [];
    names.push(...likelyNamespace(text));
    // Most files that mention the name only require it.
    const mayHold = [...text.matchAll(/\((?:ns|in-ns)\s+(\S+)/g)].some(
      ([, first = ""]) => first.includes(name) || (/^[#^;(]/.test(first) && text.includes(name)),
    );
    return mayHold && namespacesOf(file).includes(name) ? [file] : [];
  });
  if (files.length > 0) return files;
  const guess = nearest(name, names);
  throw new UsageError(
    `The project has no namespace ${name}.${guess ? ` Did you mean ${guess}?` : ""}`,
  );
}
