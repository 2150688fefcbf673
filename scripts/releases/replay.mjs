// Runs a build of gra as a user of a release would. The recorder and the test both go through here.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";

/** A release's command lines, each with the name that its output is stored under, if it is. */
export function commandLines(release) {
  return readFileSync(join(release, "commands.txt"), "utf8")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((entry) => {
      const [line, output] = entry.split(" > ");
      return { line, output };
    });
}

/** Fills an empty folder with a release's project, as a git repository, and a home directory. */
export function makeWorkspace(release, folder) {
  const workspace = { cwd: join(folder, "project"), home: join(folder, "home") };
  cpSync(join(release, "project"), workspace.cwd, { recursive: true });
  mkdirSync(workspace.home);
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  const options = settings.flatMap((setting) => ["-c", setting]);
  for (const args of [["init"], ["add", "--all"], ["commit", "--message=Project"]]) {
    execFileSync("git", [...options, ...args], { cwd: workspace.cwd, stdio: "pipe" });
  }
  return workspace;
}

/** Runs one command line. `--watch` gets Ctrl-C after its first report. */
export async function replay(build, line, { cwd, home }) {
  const args = line.split(" ");
  const child = spawn(process.execPath, [join(build, "gra.js"), ...args], {
    cwd,
    env: { ...process.env, HOME: home },
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (args.includes("--watch")) child.stdout.once("data", () => child.kill("SIGINT"));
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  // A shell adds 128 to the number of a signal that ends a process.
  return { status: code ?? 128 + constants.signals[signal], stdout, stderr };
}

/** What a build exports, as `name: type`, and the names of its rules. */
export function exportsOf(build) {
  const program = `
    const api = await import(${JSON.stringify(pathToFileURL(join(build, "index.js")))});
    const exports = Object.entries(api).map(([name, value]) => name + ": " + typeof value);
    console.log(JSON.stringify({ exports, rules: api.rules.map((rule) => rule.name) }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", program]));
}

export function readAction(root) {
  return parse(readFileSync(join(root, "action.yml"), "utf8"));
}
