import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

declare module "vitest" {
  interface ProvidedContext {
    /** From `scripts/test-scratch.mjs`. */
    scratch: string;
  }
}

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));

/** Texts by path. Null deletes the file. */
type Files = Record<string, string | Buffer | null>;

export function write(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (text === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), text);
  }
}

/** A new folder that holds these files until the tests end. */
export function project(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(inject("scratch"), "project-")));
  write(folder, files);
  return folder;
}

/** The text of a namespace that has Guardrails and clojure.spec at hand. Forms start on line 2. */
export function namespace(name: string, ...forms: string[]): string {
  const guardrails = "[com.fulcrologic.guardrails.core :refer [>defn =>]]";
  return [`(ns ${name} (:require [clojure.spec.alpha :as s] ${guardrails}))`, ...forms, ""].join(
    "\n",
  );
}

/** A function with one `return-spec` error. */
export function faulty(name: string): string {
  return `(>defn ${name} [n] [int? => int?] (if (pos? n) n :none))`;
}

export function git(folder: string, ...args: string[]): string {
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  const options = settings.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...options, ...args], {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
}

/** Commits these changes, first making the folder a repository on `main`. Gives the commit. */
export function commit(folder: string, files: Files = {}): string {
  if (!existsSync(join(folder, ".git"))) git(folder, "init", "--initial-branch=main");
  write(folder, files);
  git(folder, "add", "--all");
  git(folder, "commit", "--allow-empty", "--message=Change");
  return git(folder, "rev-parse", "HEAD");
}

/** gra's own repository as a fresh clone would have it, with what is not yet committed too. */
export function cleanCopy(): string {
  const copy = project();
  const listing = git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listing.split("\0").filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, path), join(copy, path));
  }
  return copy;
}

export function exampleProject(): string {
  const copy = project();
  cpSync(join(ROOT, "fixtures/example"), copy, { recursive: true });
  return copy;
}
