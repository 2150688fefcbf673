// Shows what one build of gra finds and another does not, over a directory of checkouts:
//   node scripts/diff-findings.mjs OLD NEW CHECKOUTS [--notes]
// OLD and NEW are launchers, such as the gra.js of `node scripts/build.mjs --out DIR`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { notes: { type: "boolean" } },
});
const [before, after, checkouts] = positionals.map((path) => resolve(path));
if (!checkouts) {
  console.error("usage: node scripts/diff-findings.mjs OLD NEW CHECKOUTS [--notes]");
  process.exit(2);
}

function report(launcher, cwd) {
  const args = [launcher, "check", "--format", "json", "--no-cache", "--fail-on", "never"];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`${launcher} failed in ${cwd}:\n${stderr}`);
  return JSON.parse(stdout);
}

function findings({ problems }) {
  const shown = problems.filter(({ severity }) => values.notes || severity !== "note");
  return new Map(
    shown.map((p) => [`${p.file}:${p.line}:${p.column} ${p.severity} ${p.rule}`, p.message]),
  );
}

function summary({ problems, functions }) {
  const severities = ["error", "warning"].map(
    (name) => `${problems.filter((p) => p.severity === name).length} ${name}s`,
  );
  const statuses = ["checked", "partial", "skipped"].map(
    (name) => `${functions.filter((f) => f.status === name).length} ${name}`,
  );
  return [...severities, ...statuses].join(", ");
}

function only(sign, these, those) {
  return [...these]
    .filter(([key]) => !those.has(key))
    .map(([key, message]) => `${sign} ${key}: ${message}`);
}

for (const entry of readdirSync(checkouts, { withFileTypes: true }).filter((each) =>
  each.isDirectory(),
)) {
  const [old, current] = [before, after].map((launcher) =>
    report(launcher, join(checkouts, entry.name)),
  );
  const changes = [
    ...only("-", findings(old), findings(current)),
    ...only("+", findings(current), findings(old)),
  ];
  console.log(
    [`== ${entry.name}`, `old: ${summary(old)}`, `new: ${summary(current)}`, ...changes].join("\n"),
  );
  if (changes.length > 0) process.exitCode = 1;
}
