import { statSync } from "node:fs";
import { type CheckOptions, LiveProject, type Report, Session } from "@gra/core";
import { watchSources } from "@gra/lsp";
import { log, reportFault } from "../faults.ts";
import { counted } from "../wording.ts";

export type Check = (options: CheckOptions) => Promise<Report>;

/**
 * Runs `round` now, and again whenever the project changes, until the process is interrupted. Its
 * `check` does again only the files that a change has reached. A first round that fails ends it.
 */
export async function watch(
  paths: string[],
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
    const saved = report.baselines?.map(
      (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs,
    );
    const [before, now] = [latest, JSON.stringify([report.files, report.problems, saved])];
    latest = now;
    if (checked === 0 && now === before) throw unchanged;
    if (before !== undefined) log(`\nChecked ${counted(checked, "file")} again.`);
    return report;
  };
  const again = async () => {
    try {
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
  const roots = (paths.length > 0 ? paths : ["."]).map((path) => new LiveProject(path).root);
  for (const root of new Set(roots)) watchSources(root, onChange, reportFault);
  return new Promise(() => {});
}
