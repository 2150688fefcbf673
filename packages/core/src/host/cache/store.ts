import { createHash, createHmac, randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Snapshot } from "../../query/flat-graph.ts";
import type { Lookups } from "../dependencies/dependencies.ts";
import type { Root } from "../discovery/roots.ts";
import { isInside, realPath, statsOf } from "../disk/paths.ts";
import { readBytes, readRange, withFile } from "../disk/read.ts";
import type { CheckOptions } from "../options.ts";
import { BUILD_ID } from "./build-id.ts";

/** A database, and the state of the dependencies that it holds for. */
export interface Cache {
  readonly snapshot: Snapshot;
  readonly lookups: Lookups;
  /** How many entries it had when it was last swept. */
  readonly sizeWhenSwept: number;
}

/** What has been added to a saved database, which is far less to write than all of it. */
export interface Changes {
  readonly snapshot: Snapshot;
  readonly lookups: Lookups;
  /** The ids of the files' results that hold in the snapshot's revision. */
  readonly verified: readonly string[];
}

interface Sealed<T> {
  readonly seal: Buffer;
  readonly content: T;
}

const NO_SEAL = Buffer.alloc(0);
const STAMP = "gra-stamp";
const CACHE_FILE = /^gra-[\da-f]{16}\.cache(?:\.[\da-f-]{36})?$/;
const SEAL_BYTES = 32;
const MAX_CACHE_BYTES = 400 << 20;
/** One for each setup that has been used lately. */
const MAX_CACHES = 8;

function changesOf(file: string): string {
  return `${file}.changes`;
}

/** Fails if anything is there, so it never writes through a link. */
function create(path: string, content: string | Buffer): void {
  writeFileSync(path, content, { flag: "wx" });
}

function createIfAbsent(path: string, content: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false })) create(path, content);
}

/** Keeps one database in a folder. Whatever goes wrong here costs time, and nothing else. */
export class Store {
  private readonly folder: string;
  private readonly file: string;
  /** A checked repository decides what lies in a folder of its own. */
  private readonly exposed: boolean;

  /** `chosen` is the user's own cache folder, and `setup` all that the results depend on. */
  constructor(
    root: Root,
    private readonly chosen: string | undefined,
    private readonly setup: string,
  ) {
    this.folder = chosen ?? join(root.folder, ".gra");
    this.exposed = [this.folder, realPath(this.folder) ?? this.folder].some((path) =>
      isInside(root.boundary, path),
    );
    const name = createHash("sha256").update(`${root.folder}\0${setup}`).digest("hex");
    this.file = join(this.folder, `gra-${name.slice(0, 16)}.cache`);
  }

  private isRedirected(): boolean {
    return this.exposed && realPath(this.folder) !== this.folder;
  }

  /**
   * Inside a repository the key holds the stamp file's inode and change time, in nanoseconds. The
   * system sets both at checkout, so whoever commits a cache cannot seal it.
   */
  private seal(body: Buffer, base: Buffer): Buffer {
    const stamp = this.exposed ? lstatSync(join(this.folder, STAMP), { bigint: true }) : undefined;
    if (stamp && !stamp.isFile()) throw new Error("The stamp is not a file.");
    const key = `${BUILD_ID} ${stamp?.ino} ${stamp?.ctimeNs} ${this.setup}`;
    return createHmac("sha256", key).update(base).update(body).digest();
  }

  /** The changes are sealed with the database's seal, and so fit no other. */
  load(): (Sealed<Cache> & { changes: Changes | undefined }) | undefined {
    const saved = this.read<Cache>(this.file, NO_SEAL);
    return (
      saved && { ...saved, changes: this.read<Changes>(changesOf(this.file), saved.seal)?.content }
    );
  }

  /** Gives the seal, unless nothing could be saved. */
  save(cache: Cache): Buffer | undefined {
    return this.write(this.file, cache, NO_SEAL);
  }

  /** False unless the saved database is still the one with this seal. */
  saveChanges(base: Buffer, changes: Changes): boolean {
    const start = withFile(this.file, (descriptor) => readRange(descriptor, 0, SEAL_BYTES));
    if ("failure" in start || !start.equals(base)) return false;
    return this.write(changesOf(this.file), changes, base) !== undefined;
  }

  private read<T>(file: string, base: Buffer): Sealed<T> | undefined {
    try {
      if (this.isRedirected() || !lstatSync(file).isFile()) return undefined;
      const bytes = readBytes(file, MAX_CACHE_BYTES);
      if ("failure" in bytes) return undefined;
      const body = bytes.subarray(SEAL_BYTES);
      const seal = this.seal(body, base);
      return seal.equals(bytes.subarray(0, SEAL_BYTES))
        ? { seal, content: deserialize(body) }
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** The rename is atomic, so a reader sees one whole file or another. */
  private write(file: string, content: Cache | Changes, base: Buffer): Buffer | undefined {
    const draft = `${this.file}.${randomUUID()}`;
    try {
      if (!this.prepareFolder()) return undefined;
      const body = serialize(content);
      const seal = this.seal(body, base);
      try {
        create(draft, Buffer.concat([seal, body]));
        renameSync(draft, file);
      } finally {
        rmSync(draft, { force: true });
      }
      if (file === this.file) this.prune();
      return seal;
    } catch {
      // A read-only or full disk: the next run does the work again.
      return undefined;
    }
  }

  private prepareFolder(): boolean {
    const { folder } = this;
    const existing = (path: string): string => (statsOf(path) ? path : existing(join(path, "..")));
    if (this.exposed && realPath(existing(folder)) !== existing(folder)) return false;
    const made = mkdirSync(folder, { recursive: true }) !== undefined;
    if (this.isRedirected()) return false;
    // A folder that the user already had may hold files that git should see.
    if (made || this.chosen === undefined) createIfAbsent(join(folder, ".gitignore"), "*\n");
    createIfAbsent(join(folder, STAMP), "This is gra's cache. It is safe to delete.\n");
    return true;
  }

  private prune(): void {
    rmSync(changesOf(this.file), { force: true });
    const written = (path: string) => lstatSync(path).mtimeMs;
    const others = readdirSync(this.folder)
      .filter((name) => CACHE_FILE.test(name))
      .map((name) => join(this.folder, name))
      .filter((path) => path !== this.file);
    if (others.length < MAX_CACHES) return;
    others.sort((a, b) => written(b) - written(a));
    for (const path of others.slice(MAX_CACHES - 1)) {
      for (const file of [path, changesOf(path)]) rmSync(file, { force: true });
    }
  }
}

/** The store that the options ask for. Loose files get none unless the user names a folder. */
export function storeOf(
  root: Root,
  setup: object,
  { cache, cacheDir, cwd = "." }: Pick<CheckOptions, "cache" | "cacheDir" | "cwd">,
): Store | undefined {
  const chosen = cacheDir === undefined ? undefined : resolve(cwd, cacheDir);
  if (cache === false || (root.loose && chosen === undefined)) return undefined;
  return new Store(root, chosen, JSON.stringify(setup));
}
