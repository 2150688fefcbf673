const OUTPUT_LIMIT = 2 ** 28;

/** What git prints, or else its complaint. It never stops to ask for a password. */
export function runGit(...args: string[]): { output?: string; complaint: string } {
  // Loaded only here, since most checks start no process.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", ["--literal-pathspecs", ...args], {
    encoding: "utf8",
    maxBuffer: OUTPUT_LIMIT,
    env: { ...process.env, GIT_TERMINAL_PROMPT: "0" },
  });
  if (status === 0) return { output: stdout, complaint: "" };
  return { complaint: error ? `git could not be run: ${error.message}` : stderr.trim() };
}

/** What git prints, or undefined if it fails. */
export function tryGit(...args: string[]): string | undefined {
  return runGit(...args).output;
}
