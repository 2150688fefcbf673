import { statsOf } from "../disk/paths.ts";

const ABSENT = "absent";

function signatureOf(path: string): string {
  const stats = statsOf(path);
  // The change time is one that no tool can set back.
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ABSENT;
}

/** A path, and the state that it was found in. */
export type Probe = readonly [path: string, signature: string];

/** Notes every place that was looked at, so that a later run can tell whether any has changed. */
export class Probes {
  private readonly seen = new Map<string, boolean>();
  private readonly fresh: Probe[] = [];

  /** Call this before reading the file or listing the folder. */
  exists(path: string): boolean {
    let exists = this.seen.get(path);
    if (exists === undefined) {
      const signature = signatureOf(path);
      exists = signature !== ABSENT;
      this.seen.set(path, exists);
      this.fresh.push([path, signature]);
    }
    return exists;
  }

  /** The probes made since the last call. */
  take(): Probe[] {
    return this.fresh.splice(0);
  }
}

export function stillHolds([path, signature]: Probe): boolean {
  return signatureOf(path) === signature;
}
