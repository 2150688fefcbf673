import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { git } from "./git.ts";

/** The files that a check may read. */
const RELEVANT = /(\.(clj[cs]?|bb|edn)|(^|[/\\])(\.gitignore|package\.json))$/;
const LINK = "120000";
const SUBMODULE = "160000";

interface TreeEntry {
  mode: string;
  id: string;
  path: string;
}

/** git stores such names without complaint, though it would never check them out. */
function staysInside(path: string): boolean {
  return path.split(/[/\\]/).every((part) => !["", ".", "..", ".git"].includes(part.toLowerCase()));
}

function listTree(commit: string, repository: string): TreeEntry[] {
  const listing = git(["ls-tree", "-r", "-z", "--full-tree", commit], repository).toString();
  return listing.split("\0").flatMap((line) => {
    const [, mode, id, path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
    return mode && id && path && staysInside(path) ? [{ mode, id, path }] : [];
  });
}

function readBlobs(entries: TreeEntry[], repository: string): [TreeEntry, Buffer][] {
  const ids = entries.map((entry) => `${entry.id}\n`).join("");
  const output = git(["cat-file", "--batch=%(objectsize)"], repository, ids);
  let offset = 0;
  return entries.map((entry) => {
    const start = output.indexOf("\n", offset) + 1;
    const size = Number(output.toString("latin1", offset, start)) || 0;
    offset = size > 0 || output[start] === 10 ? start + size + 1 : start;
    return [entry, output.subarray(start, start + size)];
  });
}

/** A submodule's history is not ours to read, so it is taken as it is now. */
function copySubmodule(from: string, to: string): void {
  if (!lstatSync(from, { throwIfNoEntry: false })?.isDirectory()) return;
  const filter = (path: string) => {
    const stats = lstatSync(path);
    if (stats.isDirectory()) return ![".git", "node_modules"].includes(basename(path));
    return stats.isFile() && RELEVANT.test(path);
  };
  cpSync(from, to, { recursive: true, filter });
}

function link(path: string, target: string): void {
  try {
    // A folder that is itself a link could lead anywhere.
    if (realpathSync(dirname(path)) === dirname(path)) symlinkSync(target, path);
  } catch {
    // Windows may forbid links. What lies behind this one then counts as new.
  }
}

function writeTree(commit: string, repository: string, folder: string): void {
  const tree = listTree(commit, repository);
  const wanted = tree.filter(
    ({ mode, path }) => mode === LINK || (mode !== SUBMODULE && RELEVANT.test(path)),
  );
  const blobs = readBlobs(wanted, repository);
  mkdirSync(join(folder, ".git"), { recursive: true });
  for (const [{ mode, path }, content] of blobs) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (mode !== LINK) writeFileSync(join(folder, path), content);
  }
  for (const { mode, path } of tree) {
    if (mode === SUBMODULE) copySubmodule(join(repository, path), join(folder, path));
  }
  // Links come last, so that nothing is written through one.
  for (const [{ mode, path }, content] of blobs) {
    if (mode === LINK && !existsSync(join(folder, path))) link(join(folder, path), `${content}`);
  }
}

/**
 * Runs `work` on a temporary copy of a commit's Clojure files. It is given the folder that stands
 * where `cwd` does in the repository, and the root of the copy.
 */
export async function withSnapshot<T>(
  commit: string,
  cwd: string,
  work: (cwd: string, root: string) => Promise<T>,
): Promise<T> {
  const ask = (flag: string) => git(["rev-parse", flag], cwd).toString().replace(/\n$/, "");
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gra-base-")));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    const counterpart = join(folder, ask("--show-prefix"));
    mkdirSync(counterpart, { recursive: true });
    writeTree(commit, ask("--show-toplevel"), folder);
    return await work(counterpart, folder);
  } finally {
    process.off("exit", remove);
    remove();
  }
}
