import { type Dirent, existsSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { BUILD_FILES } from "../builds/build-files.ts";
import { compareText, isClojureFile } from "../disk/paths.ts";
import { failureOf } from "../disk/read.ts";
import type { GitIgnore } from "./git-ignore.ts";

/** These hold other people's code, or code for another tool to run. */
const FOREIGN_FOLDERS = new Set(["node_modules", "clj-kondo.exports"]);

/** These have the extension of source, and hold settings. */
const DATA_FILES = /^(?:project\.clj|profiles\.clj|deps\.cljs|data_readers\.clj[cs]?)$/;

/** A project template is not Clojure until its blanks are filled in. */
function isTemplate(folder: string, entries: readonly Dirent[]): boolean {
  if (!folder.includes(`${sep}resources${sep}`)) return false;
  return (
    folder.endsWith(join("leiningen", "new")) || entries.some((e) => e.name === "template.edn")
  );
}

/** ClojureScript copies libraries into its `:output-dir`, without the files that hold their macros. */
function isCompilerOutput(folder: string, entries: readonly Dirent[]): boolean {
  return entries.some(({ name }) => name === "cljs") && existsSync(join(folder, "cljs", "core.js"));
}

/** Collects what lies under some folders. It follows no link, so every path that it gives is real. */
export class Walk {
  readonly files: string[] = [];
  readonly links: string[] = [];
  /** The folders that have a build file. */
  readonly projects: string[] = [];
  /** The folders that have a `package.json`. */
  readonly packages: string[] = [];
  readonly templates: string[] = [];
  readonly unreadable: { folder: string; failure: string }[] = [];
  private readonly visited = new Set<string>();

  constructor(private readonly git: GitIgnore) {}

  /** With `all`, what git ignores is taken too. */
  enter(folder: string, all = false): void {
    if (this.visited.has(folder)) return;
    this.visited.add(folder);
    const entries = this.entriesOf(folder);
    const holdsTemplate = !all && isTemplate(folder, entries);
    if (holdsTemplate) this.templates.push(folder);
    if (holdsTemplate || (!all && isCompilerOutput(folder, entries))) {
      this.visited.delete(folder);
      return;
    }
    if (entries.some((entry) => entry.name === "package.json")) this.packages.push(folder);
    if (entries.some((entry) => BUILD_FILES.includes(entry.name))) this.projects.push(folder);
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith(".") || FOREIGN_FOLDERS.has(name) || DATA_FILES.test(name)) continue;
      const isFolder = entry.isDirectory();
      if (!isFolder && !entry.isSymbolicLink() && !isClojureFile(name)) continue;
      const path = join(folder, name);
      if (!all && this.git.ignores(path, isFolder)) continue;
      if (isFolder) this.enter(path, all);
      else (entry.isSymbolicLink() ? this.links : this.files).push(path);
    }
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      return entries.sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      this.unreadable.push({ folder, ...failureOf(error) });
      return [];
    }
  }
}
