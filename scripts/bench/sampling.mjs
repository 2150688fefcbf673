// Samples a second, in gra and in clojure.spec.test.alpha/check, on the same functions.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { template } from "./generate.mjs";
import { clojure, gra, median } from "./measure.mjs";

const FUNCTIONS = 3;
const FEW = 1000;
const MANY = 21_000;
const TEST_CHECK = process.env.TEST_CHECK_JAR ?? "/usr/share/java/test.check.jar";

/** The search ends after about a tenth of its budget, and too short a run is all noise. */
const BUDGET_FACTOR = 10;

function inGra(project, wanted) {
  const samples = BUDGET_FACTOR * wanted;
  const run = gra(project, "--no-cache", "--format", "json", "--samples", String(samples));
  const { functions } = JSON.parse(run.stdout);
  // The search may stop before its budget is spent, so the report says what ran.
  const counts = functions.map((each) => each.samples);
  if (counts.length !== FUNCTIONS || !counts.every((count) => count > 0)) {
    throw new Error("gra did not report samples for every function.");
  }
  return { ...run, samples: counts.reduce((sum, count) => sum + count) };
}

/** One function at a time, since gra checks a file on one thread. */
function onJvm(project, samples) {
  const options = `{:clojure.spec.test.check/opts {:num-tests ${samples}}}`;
  const program = `(require 'sampled '[clojure.spec.test.alpha :as t])
    (doseq [f (t/enumerate-namespace 'sampled), result (t/check f ${options})]
      (assert (nil? (:failure result))))
    (shutdown-agents)`;
  const run = clojure(project, "-cp", `${TEST_CHECK}:.`, "-e", program);
  return { ...run, samples: FUNCTIONS * samples };
}

export function* samplingRows({ scratch, runs }) {
  const project = join(scratch, "sampled");
  mkdirSync(project);
  writeFileSync(join(project, "sampled.clj"), template("sampled.clj"));
  // The difference between two sizes leaves out the time that each takes to start.
  const [ours, theirs] = [inGra, onJvm].map((check) => {
    const [few, many] = [FEW, MANY].map((samples) => median(runs, () => check(project, samples)));
    return (many.samples - few.samples) / (many.seconds - few.seconds);
  });
  const rates = `${Math.round(ours)} against ${Math.round(theirs)}`;
  yield {
    work: "samples a second, against clojure.spec.test.alpha/check",
    measured: `${(ours / theirs).toFixed(1)} times (${rates})`,
    target: "10 times",
    met: ours / theirs >= 10,
  };
}
