import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../../cli/src/testing/gra.ts";
import { commit, git, project } from "../../../cli/src/testing/projects.ts";

type Files = Parameters<typeof commit>[1];

export interface Job {
  workspace: string;
  eventName: string;
  event: object;
}

/**
 * A pull request as actions/checkout leaves it: one commit deep, at its trial merge or its head.
 * The base branch gains `meanwhile` after the event's base commit.
 */
export function pullRequest(
  base: Files,
  change: Files,
  { at = "merge", meanwhile = {} } = {},
): Job {
  const origin = project();
  const baseCommit = commit(origin, base);
  git(origin, "switch", "--create", "head");
  commit(origin, change);
  const head = commit(origin);
  git(origin, "switch", "main");
  commit(origin, meanwhile);
  git(origin, "switch", "--create", "merge");
  git(origin, "merge", "--no-ff", "--no-edit", "head");
  const workspace = project();
  git(workspace, "clone", "--depth=1", "--branch", at, `file://${origin}`, ".");
  const event = { pull_request: { base: { sha: baseCommit }, head: { sha: head } } };
  return { workspace, eventName: "pull_request", event };
}

function parseOutputs(text: string): Record<string, string> {
  const entries = text.matchAll(/^([\w-]+)(?:=(.*)|<<(.+)\n([\s\S]*?)\n\3)$/gm);
  return Object.fromEntries([...entries].map(([, name, line, , block]) => [name, line ?? block]));
}

/** Runs one step of a job with the environment and the files that GitHub's runner gives it. */
export function runStep(job: Job, [program = "", ...args]: string[], env: NodeJS.ProcessEnv) {
  const temp = project({
    "event.json": JSON.stringify(job.event),
    output: "",
    summary: "",
    path: "",
    env: "",
  });
  const runner = {
    CI: "true",
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: job.workspace,
    GITHUB_EVENT_NAME: job.eventName,
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_BASE_REF: job.eventName === "pull_request" ? "main" : "",
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
    GITHUB_PATH: join(temp, "path"),
    GITHUB_ENV: join(temp, "env"),
    GITHUB_SERVER_URL: "https://github.example",
    GITHUB_REPOSITORY: "team/shop",
    GITHUB_SHA: "abc",
    RUNNER_TEMP: temp,
  };
  const options = { cwd: job.workspace, env: { ...process.env, ...runner, ...env } };
  const { status, stdout, stderr } = run(program, args, options);
  const read = (name: string) => readFileSync(join(temp, name), "utf8");
  return {
    status,
    log: stdout + stderr,
    outputs: parseOutputs(read("output")),
    summary: read("summary"),
    changesToJob: read("path") + read("env"),
  };
}

/** The lines of a log that the runner would take for commands. */
export function commandsIn(log: string): string[] {
  return log.split(/[\r\n]/).filter((line) => /^\s*::|##\[/.test(line));
}

export function resultsIn(sarifFile: string) {
  return JSON.parse(readFileSync(sarifFile, "utf8")).runs[0].results;
}
