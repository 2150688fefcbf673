import { statsOf } from "../disk/paths.ts";

const ABSENT = "absent";

function signatureOf(path: string): string {
  const stats = statsOf(path);
  // The change time is one that no tool can set back.
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ABSENT;
}

/** The state of every place that was looked at, so that a later run can tell if any has changed. */
export class Probes extends Map<string, string> {
  /** Call this before reading the file or listing the folder. */
  exists(path: string): boolean {
    const signature = this.get(path) ?? signatureOf(path);
    this.set(path, signature);
    return signature !== ABSENT;
  }

  areUnchanged(): boolean {
    return [...this].every(([path, signature]) => signatureOf(path) === signature);
  }
}
