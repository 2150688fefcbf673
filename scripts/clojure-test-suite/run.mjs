// Runs the assertions of a checkout of jank-lang/clojure-test-suite through `gra eval`.
// Usage: node scripts/clojure-test-suite/run.mjs CHECKOUT [--platform cljs] [--only REGEX] [--unknown]
// GRA names another build of the command. Exits with 1 if gra disagrees with an assertion.
// A file is not finished, and not counted, when gra cannot compile its test, the platform lacks its
// var, or its control flow rests on an unknown.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    platform: { type: "string", default: "clj" },
    only: { type: "string", default: "" },
    unknown: { type: "boolean" },
  },
});
if (positionals.length !== 1) {
  console.error("Give the directory of a checkout of jank-lang/clojure-test-suite.");
  process.exit(2);
}

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const gra = process.env.GRA ?? beside("../../packages/cli/bin/gra.js");
const tests = join(positionals[0], "test", "clojure");
const END_OF_FILE = ":suite/end-of-file";
const VERDICT = /(:pass|:fail|:error|#gra\/unknown [\w|]+) ("(?:[^"\\]|\\.)*")/g;

function makeProject() {
  const root = mkdtempSync(join(tmpdir(), "gra-suite-"));
  writeFileSync(join(root, "deps.edn"), '{:paths ["src"]}');
  cpSync(beside("harness.cljc"), join(root, "src/suite/harness.cljc"));
  const ranges = "core_test/number_range.cljc";
  cpSync(join(tests, ranges), join(root, "src/clojure", ranges));
  return root;
}

/** What `gra eval` prints for each file. One process reads them all, with a mark after each. */
function evaluate(files) {
  const input = files
    .map((file) => `${readFileSync(join(tests, file), "utf8")}\n${END_OF_FILE}\n`)
    .join("")
    .replace(/(clojure|cljs)\.(test|core-test\.portability)(?![\w.-])/g, "suite.harness");
  const cwd = makeProject();
  try {
    const args = [gra, "eval", "--platform", flags.platform];
    const output = execFileSync(process.execPath, args, { cwd, input, maxBuffer: 2 ** 26 });
    return output.toString().split(`${END_OF_FILE}\n`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const files = readdirSync(tests, { recursive: true })
  .filter((file) => file.endsWith(".cljc") && new RegExp(flags.only).test(file))
  .filter((file) => !/(portability|number_range)\.cljc$/.test(file))
  .sort();
const totals = { agree: 0, unknown: 0, disagree: 0, unfinished: 0 };
const outputs = evaluate(files);
for (const [i, file] of files.entries()) {
  const output = outputs[i] ?? "";
  if (!output.includes("[:results")) {
    totals.unfinished++;
    console.log(`${file}: not finished: ${output.trimEnd().split("\n").at(-1)}`);
  }
  for (const [, verdict, text] of output.matchAll(VERDICT)) {
    const known = verdict === ":pass" ? "agree" : "disagree";
    const outcome = verdict.startsWith("#") ? "unknown" : known;
    totals[outcome]++;
    const shown = outcome === "disagree" || (outcome === "unknown" && flags.unknown);
    if (shown) console.log(`${file}: ${verdict} ${text}`);
  }
}
console.log(
  `${files.length} files, ${totals.unfinished} not finished; assertions: ${totals.agree} agree, ` +
    `${totals.unknown} unknown, ${totals.disagree} disagree`,
);
process.exitCode = totals.disagree > 0 ? 1 : 0;
