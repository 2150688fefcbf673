import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { UsageError } from "@gra/core";
import { tryGit } from "./git.ts";
import { ownRepository } from "./version.ts";

const GITHUB = /^(?:github:|(?:git\+)?(?:https|ssh):\/\/(?:git@)?github\.com\/|git@github\.com:)/;
const ADDRESS = /^([\w-]+\/[\w.-]+?)(?:\.git)?\/?(?:[@#]([\w./-]+))?$/;

/** What follows `uses:`, from the flag or else from gra's own package. It is never guessed. */
export function actionAddress(given = ownRepository()): string {
  const [, name, ref = "main"] = ADDRESS.exec(given?.replace(GITHUB, "") ?? "") ?? [];
  if (name !== undefined) return `${name}@${ref}`;
  const cause =
    given === undefined
      ? "This copy of gra does not know its address on GitHub."
      : `${given} is not a repository on GitHub.`;
  throw new UsageError(
    `${cause}\nName the repository that holds gra: --repository OWNER/NAME[@REF].`,
  );
}

function defaultBranch(): string {
  const named = (ref: string) => tryGit("symbolic-ref", "--short", ref)?.trim();
  const exists = (name: string) => tryGit("show-ref", `refs/heads/${name}`) !== undefined;
  const remote = named("refs/remotes/origin/HEAD")?.replace(/^origin\//, "");
  return remote ?? ["main", "master"].find(exists) ?? named("HEAD") ?? "main";
}

/** A YAML scalar. */
function quoted(text: string): string {
  return /^[a-z][\w/-]*$/i.test(text) ? text : JSON.stringify(text);
}

const TOOLS = [
  { file: "deps.edn", input: "cli", download: "clojure -P" },
  { file: "project.clj", input: "lein", download: "lein deps" },
];

/** gra reads dependencies from the disk, and downloads none. */
function downloadSteps(project: string, inFolder: (indent: string) => string[]): string[] {
  const tool = TOOLS.find(({ file }) => existsSync(join(project, file)));
  if (!tool) return [];
  return [
    "- uses: DeLaGuardo/setup-clojure@13.4",
    "  with:",
    `    ${tool.input}: latest`,
    `- run: ${tool.download}`,
    ...inFolder("  "),
    "  continue-on-error: true # without its dependencies, gra only sees less",
  ];
}

/** The workflow for the project in a folder of a repository. */
export function workflowText(action: string, project: string, repository: string): string {
  const folder = relative(repository, project).replaceAll(sep, "/");
  const inFolder = (indent: string) =>
    folder === "" ? [] : [`${indent}working-directory: ${quoted(folder)}`];
  const steps = [
    "- uses: actions/checkout@v7",
    ...downloadSteps(project, inFolder),
    `- uses: ${action}`,
    "  with:",
    ...inFolder("    "),
    `    fail-on: \${{ github.event_name == 'push' && 'never' || '' }}`,
  ];
  return `name: gra

on:
  pull_request:
  push:
    branches: [${quoted(defaultBranch())}]

permissions:
  contents: read
  security-events: write # for the upload; leave it out with \`upload: false\`
  actions: read # for the upload in a private repository

jobs:
  gra:
    runs-on: ubuntu-latest
    steps:
${steps.map((line) => `      ${line}\n`).join("")}`;
}
