import { existsSync, realpathSync, statSync, watchFile } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, relative, sep } from "node:path";
import { watch } from "chokidar";
import { isUnder } from "./addresses.ts";

/** A save or a checkout is many events. chokidar also drops a file's second change within 50 ms. */
const SETTLE_MILLISECONDS = 75;
const POLL_MILLISECONDS = 500;
const READ_BY_GRA = /\.(?:clj[cs]?|bb|edn)$|^(?:\.gitignore|package\.json)$/;

/** Such a folder is no project, and may hold millions of files. */
function isCrowded(folder: string): boolean {
  const shared = [homedir(), tmpdir()].filter(existsSync).map((each) => realpathSync(each));
  return dirname(folder) === folder || shared.includes(folder);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether the watch of `root` leaves out a folder under it. */
function isSkipped(root: string, folder: string): boolean {
  const names = relative(root, folder).split(sep);
  return (
    names[0] === "target" || names.some((name) => name.startsWith(".") || name === "node_modules")
  );
}

/** Says when files have changed on disk. It lasts as long as its thread. */
export class Watcher {
  private readonly folders: string[] = [];
  private readonly files = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  /** `onChange` is also called when a watch has begun, since a file may have changed just before. */
  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Of a folder, the source and build files are watched. A file may have any name, or be absent. */
  add(paths: readonly string[]): void {
    for (const path of paths) {
      if (isFolder(path)) {
        if (!this.covers(path)) this.addFolder(path);
      } else if (!(READ_BY_GRA.test(basename(path)) && this.covers(dirname(path)))) {
        this.addFile(path);
      }
    }
  }

  private covers(folder: string): boolean {
    return this.folders.some(
      (root) =>
        root === folder || (isUnder(root, folder) && !isSkipped(root, folder) && !isCrowded(root)),
    );
  }

  private readonly changed = () => {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MILLISECONDS);
  };

  private addFolder(root: string): void {
    this.folders.push(root);
    const watcher = watch(root, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      ...(isCrowded(root) && { depth: 0 }),
      ignored(path, stats) {
        if (path === root || !stats) return false;
        return stats.isDirectory() ? isSkipped(root, path) : !READ_BY_GRA.test(basename(path));
      },
    });
    // A system that has run out of watches says so for every file.
    watcher.on("all", this.changed).on("ready", this.changed).once("error", this.onError);
    watcher.on("error", () => {});
  }

  /** These few are polled, since even the folder of `.clj-kondo/config.edn` may come only later. */
  private addFile(path: string): void {
    if (this.files.has(path)) return;
    this.files.add(path);
    watchFile(path, { interval: POLL_MILLISECONDS }, this.changed);
    this.changed();
  }
}
