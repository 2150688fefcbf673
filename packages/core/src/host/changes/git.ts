import { devNull } from "node:os";
import { UsageError } from "../usage-error.ts";

const OUTPUT_LIMIT = 2 ** 30;

/** Commands that touch an index would run these programs of the repository's. */
const NO_HOOKS = ["-c", "core.fsmonitor=", "-c", `core.hooksPath=${devNull}`];

function spawnGit(args: string[], cwd: string, input?: string, env = process.env) {
  const options = { cwd, input, env, maxBuffer: OUTPUT_LIMIT };
  // Loaded only here, since most checks start no process.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const result = spawnSync("git", [...NO_HOOKS, ...args], options);
  if (!result.error) return result;
  throw new UsageError(`Comparing with a commit needs git, which failed: ${result.error.message}.`);
}

/**
 * What git prints. No command that is run checks a file in or out, so no filter runs.
 * @internal The published types must not need Node's.
 */
export function git(args: string[], cwd: string, input?: string): Buffer {
  const { status, stdout, stderr } = spawnGit(args, cwd, input);
  if (status === 0) return stdout;
  throw new UsageError(`git ${args[0]} failed: ${stderr.toString().trim()}`);
}

/** Writes the index of a commit to a file. If git refuses the commit's paths, there is none. */
export function writeIndex(commit: string, file: string, cwd: string): void {
  const whole = ["-c", "core.splitIndex=false", "-c", "index.sparse=false"];
  spawnGit([...whole, "read-tree", commit], cwd, "", { ...process.env, GIT_INDEX_FILE: file });
}

function ask(args: string[], cwd: string): string | undefined {
  const { status, stdout } = spawnGit(args, cwd);
  return status === 0 ? stdout.toString().trim() : undefined;
}

function fetchAdvice(ref: string, shallow: boolean): string {
  const branch = /^origin\/(.+)/.exec(ref)?.[1];
  const what = branch ? ` ${branch}:refs/remotes/origin/${branch}` : "";
  return shallow
    ? `This is a shallow clone: run \`git fetch --unshallow origin${what}\`, or give actions/checkout \`fetch-depth: 0\`.`
    : `Check its spelling against \`git branch --all\`, or run \`git fetch origin${what}\`.`;
}

/** The commit at which HEAD's history and that of `ref` part. */
export function mergeBase(ref: string, cwd = "."): string {
  const inside = spawnGit(["rev-parse", "--is-shallow-repository"], cwd);
  if (inside.status !== 0) {
    const cause = inside.stderr.toString().trim();
    throw new UsageError(`--new-since needs a git repository, or else use --baseline. ${cause}`);
  }
  const shallow = inside.stdout.toString().trim() === "true";
  const commit = ask(["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`], cwd);
  if (commit === undefined) {
    throw new UsageError(`git knows no commit ${ref}. ${fetchAdvice(ref, shallow)}`);
  }
  const base = ask(["merge-base", commit, "HEAD"], cwd);
  if (base !== undefined) return base;
  const advice = shallow
    ? fetchAdvice(ref, shallow)
    : "Name the branch that this one started from.";
  throw new UsageError(`${ref} and HEAD have no commit in common. ${advice}`);
}
