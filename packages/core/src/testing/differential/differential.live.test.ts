import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { javaStringHash } from "../../values/hash.ts";
import { callsOf, implementedFunctions, trialsOf } from "./calls.ts";
import { drawFrom } from "./draw.ts";
import { expression } from "./expressions.ts";

const SEED = Number(process.env.GRA_TEST_SEED ?? 1);
const NESTED_EXPRESSIONS = 6000;
const BATCH = 200;
const TIMEOUT_MS = 600_000;

function askClojure(texts) {
  const script = fileURLToPath(new URL("oracle.clj", import.meta.url));
  const options = { input: texts.join("\n"), maxBuffer: 2 ** 28, timeout: TIMEOUT_MS };
  return execFileSync("clojure", [script], options).toString().trimEnd().split("\n");
}

/** Exceptions agree by being thrown. The JVM prints a host object with its address. */
function comparable(line) {
  if (line.startsWith("#gra/throws")) return "throws";
  return line.replaceAll("\n", " ").replace(/(#object\[|#error ).*/, "$1");
}

function nestedTrials(draw) {
  const texts = new Set();
  while (texts.size < NESTED_EXPRESSIONS) texts.add(expression(draw, draw([3, 4, 5])));
  const all = [...texts];
  const batches = Array.from({ length: all.length / BATCH }, (_, i) => i * BATCH);
  return batches.flatMap((start) => trialsOf(all.slice(start, start + BATCH)));
}

test("gra computes what Clojure computes", { timeout: TIMEOUT_MS }, () => {
  const functions = implementedFunctions();
  // Each function has its own seed, so adding one leaves the calls of the others as they were.
  const calls = functions.flatMap((fn) => callsOf(fn, drawFrom(SEED + javaStringHash(fn.name))));
  const trials = [...calls, ...nestedTrials(drawFrom(SEED))];
  const unknown = trials.filter(({ answer }) => answer.startsWith("#gra/unknown"));
  const answered = trials.filter(({ answer }) => !answer.startsWith("#gra/unknown"));
  const truths = askClojure(answered.map(({ text }) => text));
  expect(truths).toHaveLength(answered.length);

  const compared = answered
    .map((trial, i) => ({ ...trial, truth: truths[i] }))
    .filter(({ truth }) => truth !== "#oracle/none");
  const wrong = compared.filter(({ answer, truth }) => comparable(answer) !== comparable(truth));
  const thrown = compared.filter(({ truth }) => comparable(truth) === "throws");
  const total = compared.length + unknown.length;
  console.log(
    `${functions.length} functions, ${total} calls: ${thrown.length} throw, ` +
      `${unknown.length} unknown, ${wrong.length} wrong`,
  );

  const report = wrong.map(({ text, answer, truth }) => `${text} is ${truth}, not ${answer}`);
  expect(report.join("\n")).toBe("");
  expect(compared.length).toBeGreaterThanOrEqual(20_000);
  expect(unknown.length / total).toBeLessThanOrEqual(0.05);
});
