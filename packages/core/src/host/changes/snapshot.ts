import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { git, writeIndex } from "./git.ts";
import { isJar, isRead, Mirror } from "./mirror.ts";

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

/** The jars of a commit that HEAD has too. The work tree's serve, which git-lfs has filled in. */
function unchangedJars(tree: TreeEntry[], repository: string): Set<TreeEntry> {
  const jars = tree.filter(({ mode, path }) => mode !== LINK && isJar(path));
  if (jars.length === 0) return new Set();
  const atHead = new Map(listTree("HEAD", repository).map(({ path, id }) => [path, id]));
  return new Set(jars.filter(({ path, id }) => atHead.get(path) === id));
}

/**
 * What the work tree has and no commit could: ignored files, other checkouts and untracked jars.
 * Any other untracked file is new work, unless `all` is set.
 */
function outsideInputs(repository: string, all: boolean): string[] {
  const others = (...flags: string[]) =>
    git(["ls-files", "-z", "--others", "--exclude-standard", ...flags], repository)
      .toString()
      .split("\0")
      .filter(Boolean);
  // Without `--directory`, git lists a folder only where it is another repository.
  const untracked = others().filter((path) => all || path.endsWith("/") || !isRead(path));
  return [...others("--ignored", "--directory"), ...untracked];
}

function writeTree(commit: string, repository: string, mirror: Mirror, untracked: boolean): void {
  const tree = listTree(commit, repository);
  const jars = unchangedJars(tree, repository);
  // A submodule's history is not ours to read, so it is taken as it is now.
  const isShared = (entry: TreeEntry) => entry.mode === SUBMODULE || jars.has(entry);
  const wanted = tree.filter(
    (entry) => !isShared(entry) && (entry.mode === LINK || isRead(entry.path) || isJar(entry.path)),
  );
  for (const [{ mode, path }, content] of readBlobs(wanted, repository)) {
    if (mode === LINK) mirror.link(path, `${content}`);
    else mirror.write(path, content);
  }
  for (const { path } of tree.filter(isShared)) mirror.share(path);
  for (const path of outsideInputs(repository, untracked)) mirror.share(path);
  mirror.finish();
  // The index tells which files are source although a `.gitignore` matches them.
  writeIndex(commit, join(mirror.root, ".git", "index"), repository);
}

/** A copy of a commit. Its paths are absolute. */
export interface CommitCopy {
  /** The folder that stands where the working directory does in the repository. */
  readonly cwd: string;
  readonly root: string;
  readonly files: readonly string[];
}

/** Runs `work` on a temporary copy of a commit, which has the work tree's outside inputs. */
export async function withSnapshot<T>(
  commit: string,
  { cwd, shareUntracked }: { cwd: string; shareUntracked: boolean },
  work: (snapshot: CommitCopy) => Promise<T>,
): Promise<T> {
  const ask = (flag: string) => git(["rev-parse", flag], cwd).toString().replace(/\n$/, "");
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gra-base-")));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    const repository = realpathSync(ask("--show-toplevel"));
    const mirror = new Mirror(repository, folder);
    const counterpart = join(mirror.root, ask("--show-prefix"));
    for (const each of [counterpart, join(mirror.root, ".git")])
      mkdirSync(each, { recursive: true });
    writeTree(commit, repository, mirror, shareUntracked);
    return await work({ cwd: counterpart, root: mirror.root, files: mirror.files });
  } finally {
    process.off("exit", remove);
    remove();
  }
}
