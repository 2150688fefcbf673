import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compareWith, holdSignaturesTo } from "./comparison.ts";

/**
 * Where nbb differs from compiled ClojureScript. Each entry was checked against ClojureScript's
 * source, and gra follows that.
 */
const LEFT_OUT = [
  {
    reason: "cljs.core has these functions, and nbb's interpreter does not expose them.",
    calls: [
      ...["bit-clear", "infinite?", "js-iterable?", "js-symbol?", "partitionv", "partitionv-all"],
      ...["regexp?", "replicate", "set-validator!", "splitv-at"],
    ].map((name) => `(clojure.core/${name} `),
  },
  {
    reason:
      "The compiler orders a small set literal by the JVM's hashes, and nbb as it is written. " +
      "The generated expressions make their sets with `set` instead.",
    calls: ["#{"],
  },
];

const nbb = createRequire(import.meta.url).resolve("nbb");
const oracle = {
  platform: "cljs",
  command: process.execPath,
  args: [nbb.replace(/[^\\/]*$/, "cli.js"), fileURLToPath(new URL("oracle.cljs", import.meta.url))],
  leftOut: LEFT_OUT.flatMap(({ calls }) => calls),
};

test("gra computes what ClojureScript computes", () => {
  const result = compareWith(oracle);
  console.log(result.summary);

  expect(result.wrong.join("\n")).toBe("");
  expect(result.compared).toBeGreaterThanOrEqual(20_000);
  expect(result.unknownShare).toBeLessThanOrEqual(0.16);
});

test("every call that a signature refuses throws in ClojureScript", () => {
  const { refused, wrong } = holdSignaturesTo(oracle);
  console.log(`${refused} calls refused`);

  expect(wrong.join("\n")).toBe("");
  expect(refused).toBeGreaterThanOrEqual(1500);
});
