// Measures gra against its speed targets, and prints a Markdown table.
//   npm run bench -- [CHECKOUTS] [--only small,checkouts,counts,editing,sampling,scale,growth] [--runs 5] [--lines 1000000]
// CHECKOUTS holds the folders fulcro, dinsro, clojure-lsp and logseq. It needs `clojure` on the path, and test.check
// (TEST_CHECK_JAR names the jar). GRA names another build's launcher. `--generate DIR` only writes
// the large project, for profiling.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkoutRows } from "./bench/checkouts.mjs";
import { countRows } from "./bench/counts.mjs";
import { editingRows } from "./bench/editing.mjs";
import { generateProject } from "./bench/generate.mjs";
import { growthRows } from "./bench/growth.mjs";
import { clojure, median } from "./bench/measure.mjs";
import { samplingRows } from "./bench/sampling.mjs";
import { scaleRows } from "./bench/scale.mjs";
import { smallFileRows } from "./bench/small-file.mjs";

const GROUPS = new Map([
  ["small", smallFileRows],
  ["checkouts", checkoutRows],
  ["counts", countRows],
  ["editing", editingRows],
  ["sampling", samplingRows],
  ["scale", scaleRows],
  ["growth", growthRows],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: [...GROUPS.keys()].join() },
    runs: { type: "string", default: "5" },
    lines: { type: "string", default: "1000000" },
    generate: { type: "string" },
  },
});
const [runs, lines] = [Number(values.runs), Number(values.lines)];

async function measureAll(scratch) {
  const groups = values.only.split(",").map((name) => GROUPS.get(name));
  if (groups.includes(undefined)) throw new Error(`--only takes ${[...GROUPS.keys()]}.`);
  const j = median(runs, () => clojure(scratch, "-e", "nil")).seconds;
  const inJ = (work, target, { seconds }) => ({
    work,
    measured: `${(seconds / j).toFixed(2)} J`,
    target: `${target} J`,
    met: seconds <= target * j,
  });
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}`;
  console.log(`${machine}, Node ${process.version}. J = ${j.toFixed(2)} s.\n`);
  console.log("| work | measured | target | met |\n|---|---|---|---|");
  for (const group of groups) {
    for await (const row of group({ scratch, runs, lines, checkouts: positionals[0], inJ })) {
      const met = row.met === undefined ? "" : row.met ? "yes" : "no";
      console.log(`| ${row.work} | ${row.measured} | ${row.target} | ${met} |`);
    }
  }
}

if (values.generate) {
  console.log(`Wrote ${generateProject(values.generate, lines)} lines.`);
} else {
  const scratch = mkdtempSync(join(tmpdir(), "gra-bench-"));
  await measureAll(scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
}
