import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { WORKER_FILE } from "../thread/thread.ts";

/**
 * The same for two copies of one build. The entry file holds a hash of all the others, so it stands
 * for them. Empty once the build has been removed.
 */
export function buildId(entry: string): string {
  try {
    const hash = createHash("sha256").update(readFileSync(entry));
    return hash.update(readFileSync(WORKER_FILE)).digest("hex").slice(0, 16);
  } catch {
    return "";
  }
}
