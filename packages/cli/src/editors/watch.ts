import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type CheckOptions, LiveProject, type Report, Session } from "@gra/core";
import { Watcher } from "@gra/lsp";
import { log, reportFault } from "../faults.ts";
import { counted } from "../wording.ts";

/** The flags that name files. */
interface Subject {
  readonly paths: string[];
  readonly baseline: string | undefined;
  readonly classpath: CheckOptions["classpath"];
}

export type Check = (options: CheckOptions) => Promise<Report>;

/**
 * Runs `round` now, and again whenever the project changes, until the process is interrupted. Its
 * `check` does again only the files that a change has reached. A first round that fails ends it.
 */
export async function watch(
  { paths, baseline, classpath }: Subject,
  round: (check: Check) => Promise<unknown>,
): Promise<never> {
  const session = new Session();
  let latest: string | undefined;
  const unchanged = new Error("The report is the same.");
  const check: Check = async (options) => {
    let checked = 0;
    const report = await session.check({
      ...options,
      onProgress(done, total) {
        checked = total;
        options.onProgress?.(done, total);
      },
    });
    const baselines = baseline === undefined ? (report.baselines ?? []) : [baseline];
    const saved = baselines.map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs);
    const [before, now] = [latest, JSON.stringify([report.files, report.problems, saved])];
    latest = now;
    if (checked === 0 && now === before) throw unchanged;
    if (before !== undefined) log(`\nChecked ${counted(checked, "file")} again.`);
    return report;
  };
  const inputs = () => {
    const projects = (paths.length > 0 ? paths : ["."]).map(
      (path) => new LiveProject(path, { classpath }),
    );
    const distinct = new Map(projects.map((project) => [project.root, project]));
    const named = baseline === undefined ? [] : [resolve(baseline)];
    return [...[...distinct.values()].flatMap((project) => project.inputs()), ...named];
  };
  const again = async () => {
    try {
      watcher.add(inputs());
      await round(check);
    } catch (error) {
      if (error === unchanged) return;
      reportFault(error);
      latest = "";
    }
    log("Watching for changes. Ctrl-C ends it.");
  };

  await round(check);
  log("Watching for changes. Ctrl-C ends it.");
  let queue = Promise.resolve();
  let isQueued = false;
  const onChange = () => {
    if (isQueued) return;
    isQueued = true;
    queue = queue.then(() => {
      isQueued = false;
      return again();
    });
  };
  const watcher = new Watcher(onChange, reportFault);
  watcher.add(inputs());
  return new Promise(() => {});
}
