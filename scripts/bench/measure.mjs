// Runs whole processes and times them.
import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
export const GRA = resolve(process.env.GRA ?? beside("../../packages/cli/bin/gra.js"));

function timed(command, args, cwd, statuses) {
  const started = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const run = spawnSync(command, args, { cwd, stdio, encoding: "utf8", maxBuffer: 1 << 29 });
  const seconds = (performance.now() - started) / 1000;
  if (!statuses.includes(run.status)) {
    throw new Error(`${command} ${args.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  }
  return { seconds, stdout: run.stdout, ...JSON.parse(run.output[3] || "{}") };
}

/** An incomplete check, with exit status 2, is no measurement. */
export function gra(cwd, ...args) {
  const launch = ["--require", beside("usage.cjs"), GRA];
  return timed(process.execPath, [...launch, "check", ...args], cwd, [0, 1]);
}

/** The counts of `counting.cjs` for a check in one thread. */
export function counted(cwd) {
  const build = process.env.GRA ? dirname(GRA) : beside("../../dist");
  const args = [
    beside("counting.cjs"),
    join(build, "command-line.js"),
    "check",
    "--no-cache",
    "--workers",
    "1",
  ];
  return timed(process.execPath, args, cwd, [0, 1]);
}

export function clojure(cwd, ...args) {
  return timed("clojure", args, cwd, [0]);
}

/** The run that took the median time. */
export function median(runs, measure) {
  const results = Array.from({ length: runs }, (_, run) => measure(run));
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}
