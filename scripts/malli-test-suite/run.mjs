// Runs the assertions on `m/validate` and `m/validator` in Malli's own tests through `gra eval`.
// Usage: node scripts/malli-test-suite/run.mjs CHECKOUT [--unknown]
// GRA names another build of the command. Exits with 1 if gra disagrees with an assertion.
// It skips tests with record literals, and assertions that expect an exception or stand inside
// another form. --unknown lists the assertions that gra cannot decide.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { unknown: { type: "boolean" } },
});
if (positionals.length !== 1) {
  console.error("Give the directory of a checkout of metosin/malli.");
  process.exit(2);
}

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const gra = process.env.GRA ?? beside("../../packages/cli/bin/gra.js");
const tests = join(positionals[0], "test", "malli");
const DEFTEST = /\((?:t\/)?deftest /g;
/** A collection that holds an Unknown is printed with this before it. */
const HOLDS_UNKNOWN = /^#gra\/unknown (?=[[(])/;
const RESULT = /true|false|:skipped|#gra\/throws|#gra\/unknown/g;
const OUTCOMES = new Map([
  ["true", "agree"],
  [":skipped", "skipped"],
  ["#gra/unknown", "unknown"],
]);

function evaluate(input, cwd) {
  const options = { input, cwd, encoding: "utf8", maxBuffer: 1 << 28 };
  return execFileSync(process.execPath, [gra, "eval"], options).trimEnd().split("\n");
}

function casesIn(file, text, cwd) {
  const extracting = text
    .replace("(:require", "(:require [suite.cases]")
    .replace(DEFTEST, "(suite.cases/of-test ");
  const lines = evaluate(extracting, cwd).map((line) => line.replace(HOLDS_UNKNOWN, ""));
  const read = lines.filter((line) => line.startsWith("[:cases"));
  const missed = (text.match(DEFTEST)?.length ?? 0) - read.length;
  if (missed > 0) console.log(`${file}: ${missed} tests were not read.`);
  return read.flatMap((line) => line.slice(0, -1).split(" :next-case ").slice(1));
}

function outcomesOf(line) {
  const results = line.replace(HOLDS_UNKNOWN, "").match(RESULT) ?? [];
  return results.map((result) => OUTCOMES.get(result) ?? "disagree");
}

const totals = { agree: 0, disagree: 0, unknown: 0, skipped: 0 };

function runFile(file, cwd) {
  const text = readFileSync(join(tests, file), "utf8");
  const cases = text.includes("m/validat") ? casesIn(file, text, cwd) : [];
  if (cases.length === 0) return;
  const definitions = text.replace(DEFTEST, "(comment ");
  const lines = evaluate([definitions, ...cases].join("\n"), cwd).slice(-cases.length);
  lines.forEach((line, i) => {
    const outcomes = outcomesOf(line);
    for (const outcome of outcomes) totals[outcome]++;
    if (outcomes.includes("disagree") || (flags.unknown && outcomes.includes("unknown"))) {
      console.log(`${file}: ${cases[i]}\n  ${line}`);
    }
  });
}

const root = mkdtempSync(join(tmpdir(), "gra-malli-"));
try {
  writeFileSync(join(root, "deps.edn"), '{:paths ["src"]}');
  cpSync(beside("cases.clj"), join(root, "src/suite/cases.clj"));
  const files = readdirSync(tests).filter((file) => /\.cljc?$/.test(file));
  for (const file of files.sort()) runFile(file, root);
} finally {
  rmSync(root, { recursive: true });
}
const counts = Object.entries(totals).map(([outcome, count]) => `${count} ${outcome}`);
console.log(counts.join(", "));
process.exitCode = totals.disagree > 0 || totals.agree === 0 ? 1 : 0;
