// Stores what a release does, for scripts/releases/releases.test.ts to hold later builds to.
//
//   node scripts/record-release.mjs fixtures/releases/VERSION CHECKOUT
//
// CHECKOUT is a clone at the release, after `npm ci`.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { commandLines, exportsOf, makeWorkspace, readAction, replay } from "./releases/replay.mjs";

const [release, checkout] = process.argv.slice(2).map((path) => resolve(path));
if (checkout === undefined) throw new Error("Give a release's folder and its checkout.");
const build = join(checkout, "dist");
const lines = commandLines(release);

/** Each command of the help, and each of its flags with each of that flag's choices. */
async function offeredByHelp(workspace) {
  const offered = [];
  const overview = (await replay(build, "--help", workspace)).stdout.split("Examples:")[0];
  for (const [, command] of overview.matchAll(/^ {2}gra (\w+)/gm)) {
    const { stdout } = await replay(build, `${command} --help`, workspace);
    offered.push([command, command]);
    for (const [, flag, choices] of stdout.matchAll(/^ {2}(--\S+)(?: (\S+\|\S+))?/gm)) {
      const uses = choices?.split("|").map((choice) => `${flag} ${choice}`) ?? [flag];
      offered.push(...uses.map((words) => [command, words]));
    }
  }
  return offered;
}

function isReplayed([command, words]) {
  const spaced = lines.map(({ line }) => ` ${line.replaceAll("=", " ")} `);
  return spaced.some((line) => line.startsWith(` ${command} `) && line.includes(` ${words} `));
}

async function record(workspace) {
  const missing = (await offeredByHelp(workspace)).filter((each) => !isReplayed(each));
  if (missing.length > 0) throw new Error(`commands.txt lacks: ${missing.join("; ")}`);

  const stored = join(workspace.cwd, "stored");
  mkdirSync(stored);
  const statuses = {};
  for (const { line, output } of lines) {
    const { status, stdout } = await replay(build, line, workspace);
    statuses[line] = status;
    if (output) writeFileSync(join(stored, output), stdout);
  }
  const { inputs, outputs } = readAction(checkout);
  const action = { inputs: Object.keys(inputs), outputs: Object.keys(outputs) };
  const surface = { ...exportsOf(build), action, statuses };
  writeFileSync(join(stored, "interface.json"), `${JSON.stringify(surface, null, 2)}\n`);
  cpSync(stored, join(release, "stored"), { recursive: true });
}

const scratch = mkdtempSync(join(tmpdir(), "gra-release-"));
try {
  await record(makeWorkspace(release, scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
