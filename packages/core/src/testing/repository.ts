import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { type CheckOptions, checkProject, type Report } from "../index.ts";
import { markedIn } from "./marked.ts";
import { scratchFolder } from "./scratch-folder.ts";

type Texts = Readonly<Record<string, string>>;
type Downloads = Record<string, string | Uint8Array>;

/** Until the test ends, the home folder is a new one that holds these files. */
export function scratchHome(files: Downloads = {}): string {
  const home = scratchFolder(files);
  vi.stubEnv("HOME", home);
  vi.stubEnv("USERPROFILE", home);
  vi.stubEnv("GITLIBS", join(home, ".gitlibs"));
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

/** Checks some files on disk. `home` holds what the build tools have downloaded. */
export function checkRepository(
  files: Texts,
  { home, ...options }: CheckOptions & { home?: Downloads } = {},
): Promise<Report> {
  scratchHome(home);
  return checkProject({ cwd: scratchFolder(files), cache: false, workers: 1, ...options });
}

/** The problems of the files, notes included, must be those that their `;!` markers name. */
export async function expectRepository(
  ...[files, options]: Parameters<typeof checkRepository>
): Promise<Report> {
  const report = await checkRepository(files, options);
  const expected = markedIn(files);
  const actual = report.problems.map(({ file, line, severity, rule, message }) => {
    const found = `${file}:${line} ${severity} ${rule}`;
    return expected.includes(found) ? found : `${found}: ${message}`;
  });
  deepStrictEqual(actual.sort(), expected.sort());
  return report;
}

/**
 * A namespace that must see this version of `x.lib`, which `versioned` wrote: the call that
 * only this version refuses is marked. With null none is, since the library must be unseen.
 */
export function seeing(version: 1 | 2 | 3 | null, namespace = "app"): string {
  const uses = [1, 2, 3].map((each) => {
    const marker = version === each ? ";! error arity" : "";
    return `(defn f${each} [] (lib/v${each} 0)) ${marker}`;
  });
  return [`(ns ${namespace} (:require [x.lib :as lib]))`, ...uses].join("\n");
}
