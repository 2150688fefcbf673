import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, sep } from "node:path";
import { repositoryRoot, tryGit } from "@gra/cli";

function globalSettings(): string[] {
  const { GIT_CONFIG_GLOBAL: chosen, XDG_CONFIG_HOME: shared } = process.env;
  if (chosen) return [chosen];
  return [
    join(shared || join(homedir(), ".config"), "git", "config"),
    join(homedir(), ".gitconfig"),
  ];
}

/**
 * In a `container:` job the runner's user owns the workspace, and git refuses it to any other. This
 * trusts the checkout for this process alone, if it lies in the workspace. Before 2.38 git takes
 * `safe.directory` only from a global file, so it gets one that includes the user's own.
 */
export function trustWorkspace(): void {
  const { GITHUB_WORKSPACE: workspace, RUNNER_TEMP: temporary } = process.env;
  const checkout = repositoryRoot();
  if (!workspace || !(checkout + sep).startsWith(realpathSync(workspace) + sep)) return;
  const folder = mkdtempSync(join(temporary || tmpdir(), "gra-git-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, "config");
  const add = (key: string, value: string) =>
    tryGit("-C", folder, "config", "--file", file, "--add", key, value.replaceAll(sep, "/"));
  for (const path of globalSettings()) add("include.path", path);
  add("safe.directory", checkout);
  process.env.GIT_CONFIG_GLOBAL = file;
}
