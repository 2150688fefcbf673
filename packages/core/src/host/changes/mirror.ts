import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, parse, relative, resolve } from "node:path";
import { BUILD_FILES } from "../builds/build-files.ts";
import { isInside, statsOf } from "../disk/paths.ts";

/** Whether a check may read this file as text. */
export function isRead(path: string): boolean {
  return /(\.(clj[cs]?|bb|edn)|(^|[/\\])(\.gitignore|package\.json))$/.test(path);
}

export function isJar(path: string): boolean {
  return path.endsWith(".jar");
}

const NAMES_PATHS = [...BUILD_FILES, "gra.edn"];
/** A string such as the one in `{:local/root "../shared"}`. */
const CLIMBING_PATH = /"((?:\.\/)?\.\.[/\\][^"\n]*)"/g;

/** What cannot be shared is absent from the copy, and the problems that rest on it count as new. */
function ifPossible(share: () => void): void {
  try {
    share();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
  }
}

/** Windows lets anyone make a junction to a folder, and few people a link to a file. */
function makeLink(path: string, target: string): void {
  const real = resolve(dirname(path), target);
  try {
    symlinkSync(target, path, statsOf(real)?.isDirectory() ? "junction" : "file");
  } catch (error) {
    if (!isJar(path)) throw error;
    copyFileSync(real, path, constants.COPYFILE_EXCL);
  }
}

/**
 * A temporary folder that stands for the root of the file system. The copy of a repository lies as
 * deep in it as the original does, so that `../shared` can lead where it leads from there.
 */
export class Mirror {
  /** The copy of the repository. */
  readonly root: string;
  /** The files that were written or copied, as absolute paths. */
  readonly files: string[] = [];
  /** From each link's absolute path to its target. */
  private readonly links = new Map<string, string>();

  constructor(
    private readonly repository: string,
    private readonly top: string,
  ) {
    this.root = join(top, relative(parse(repository).root, repository));
  }

  /** The first to take a path keeps it. Here and below, paths start from the repository's root. */
  write(path: string, content: Uint8Array): void {
    const file = join(this.root, path);
    if (existsSync(file) || this.links.has(file)) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    this.files.push(file);
  }

  link(path: string, target: string): void {
    const file = resolve(this.root, path);
    if (!this.links.has(file)) this.links.set(file, target);
  }

  /** Takes a file or folder from the work tree. Source is copied, since gra follows no link out. */
  share(path: string): void {
    const original = resolve(this.repository, path);
    ifPossible(() => {
      const stats = lstatSync(original);
      const name = basename(original);
      if (name === ".git" || name === ".gra") return;
      if (stats.isSymbolicLink()) this.link(path, readlinkSync(original));
      else if (name === "node_modules" || isJar(name)) this.link(path, original);
      else if (stats.isFile() && isRead(name)) this.write(path, readFileSync(original));
      else if (stats.isDirectory())
        for (const each of readdirSync(original)) this.share(join(path, each));
    });
  }

  /** Makes the links. They come last, so that nothing is written through one. */
  finish(): void {
    const links = [...this.links];
    // With each folder above a link a real one, no link can be made through another.
    for (const [path] of links) ifPossible(() => mkdirSync(dirname(path), { recursive: true }));
    for (const file of this.files.filter((each) => NAMES_PATHS.includes(basename(each)))) {
      for (const [, path = ""] of readFileSync(file, "utf8").matchAll(CLIMBING_PATH)) {
        this.reach(resolve(dirname(file), path.replaceAll("\\", "/")));
      }
    }
    for (const [path, target] of links) {
      this.reach(resolve(dirname(path), target));
      if (statsOf(dirname(path))?.isDirectory()) ifPossible(() => makeLink(path, target));
    }
  }

  /** Makes a path that leaves the copy lead to the real place, by one link where it turns off. */
  private reach(path: string): void {
    if (!isInside(this.top, path) || isInside(this.root, path) || isInside(path, this.root)) return;
    let turn = path;
    while (!isInside(dirname(turn), this.root)) turn = dirname(turn);
    const real = join(parse(this.repository).root, relative(this.top, turn));
    ifPossible(() => makeLink(turn, real));
  }
}
