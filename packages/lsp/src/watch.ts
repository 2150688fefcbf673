import { existsSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { watch } from "chokidar";

/** A save or a checkout is many events. chokidar also drops a file's second change within 50 ms. */
const SETTLE_MILLISECONDS = 75;
const READ_BY_GRA = /\.(?:clj[cs]?|bb|edn)$|baseline|^(?:\.gitignore|package\.json)$/;

/** Such a folder is no project, and may hold millions of files. */
function isCrowded(folder: string): boolean {
  const shared = [homedir(), tmpdir()].filter(existsSync).map((each) => realpathSync(each));
  return dirname(folder) === folder || shared.includes(folder);
}

/**
 * Calls `onChange` after source or build files under a folder have changed, and once when the
 * watch has begun, since a file may have changed just before. Gives a function that stops it.
 */
export function watchSources(
  root: string,
  onChange: () => void,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    ...(isCrowded(root) && { depth: 0 }),
    ignored(path, stats) {
      const name = basename(path);
      if (path === root || !stats) return false;
      if (!stats.isDirectory()) return !READ_BY_GRA.test(name);
      return name.startsWith(".") || name === "node_modules" || path === join(root, "target");
    },
  });
  let timer: NodeJS.Timeout | undefined;
  const changed = () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MILLISECONDS);
  };
  // A system that has run out of watches says so for every file.
  watcher.on("all", changed).on("ready", changed).once("error", onError);
  watcher.on("error", () => {});
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
