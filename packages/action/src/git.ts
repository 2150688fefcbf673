import { spawnSync } from "node:child_process";

const OUTPUT_LIMIT = 2 ** 28;

/** What git prints, or undefined if it fails. It never stops to ask for a password. */
export function tryGit(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", ["--literal-pathspecs", ...args], {
    encoding: "utf8",
    maxBuffer: OUTPUT_LIMIT,
    env: { ...process.env, GIT_TERMINAL_PROMPT: "0" },
  });
  return status === 0 ? stdout : undefined;
}
