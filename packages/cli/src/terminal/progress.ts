import { isTerminal } from "./colors.ts";

/** A run shorter than this would only make the bar flicker. */
const QUIET_MILLISECONDS = 700;

type OnProgress = (done: number, total: number) => void;

/** Shows a bar on stderr while `work` runs, if that is a terminal and the work takes a while. */
export async function withProgress<T>(work: (onProgress?: OnProgress) => Promise<T>): Promise<T> {
  if (!isTerminal(process.stderr)) return work();
  const { default: progress } = await import("cli-progress");
  const bar = new progress.SingleBar(
    {
      format: "Checking {bar} {value}/{total} files",
      clearOnComplete: true,
      // Otherwise the bar turns the terminal's wrapping off, and Ctrl-C would leave it so.
      linewrap: true,
    },
    progress.Presets.shades_classic,
  );
  const started = performance.now();
  try {
    return await work((done, total) => {
      if (performance.now() - started < QUIET_MILLISECONDS) return;
      if (!bar.isActive) bar.start(total, done);
      bar.setTotal(total);
      bar.update(done);
    });
  } finally {
    if (bar.isActive) bar.stop();
  }
}
