import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";

/** Every output of the build lies in one folder. Source that runs unbundled has no worker. */
export const WORKER = new URL("./worker.js", import.meta.url);

/** Each worker loads a checker and the shared namespaces, which less source does not pay for. */
const BYTES_FOR_A_WORKER = 400_000;
/** Over about this much source, the host's optimizing compiler keeps a second core busy for each. */
const BYTES_TO_WARM_UP = 10_000_000;
/** Each worker also holds the namespaces that it reads, so memory grows with their number. */
const MAX_WORKERS = 8;

/** How many threads should check these files, given their sizes. 1 is the calling thread. */
export function workerCount(sizes: readonly number[], asked: number | undefined): number {
  const bytes = sizes.reduce((total, size) => total + size, 0);
  const cores = availableParallelism();
  const cold = Math.min(bytes / BYTES_FOR_A_WORKER, cores / 2);
  const worthwhile = Math.floor(Math.max(cold, bytes / BYTES_TO_WARM_UP));
  const count = Math.min(asked ?? Math.min(worthwhile, cores, MAX_WORKERS), sizes.length);
  return count > 1 && existsSync(WORKER) ? count : 1;
}
