import { execFile } from "node:child_process";
import { onTestFinished } from "vitest";
import { built } from "../../../cli/src/testing/gra.ts";
import { project } from "../../../cli/src/testing/projects.ts";

interface Result {
  status: number;
  stdout: string;
  stderr: string;
}

/** A user with a home folder of their own, whose daemon is stopped when the test ends. */
export function user(home = project()) {
  const env = { ...process.env, HOME: home };
  const gra = (args: string, { cwd = home, entry = built("gra.js") } = {}) =>
    new Promise<Result>((resolve) => {
      execFile(
        process.execPath,
        [entry, ...args.split(" ")],
        { cwd, env },
        (error, stdout, stderr) => resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
      );
    });
  onTestFinished(async () => void (await gra("daemon stop")));
  return { home, env, gra };
}
