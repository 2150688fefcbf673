import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compareWith, holdSignaturesTo } from "./comparison.ts";

const script = fileURLToPath(new URL("oracle.clj", import.meta.url));
const oracle = { platform: "clj", command: "clojure", args: [script] };

test("gra computes what Clojure computes", () => {
  const result = compareWith(oracle);
  console.log(result.summary);

  expect(result.wrong.join("\n")).toBe("");
  expect(result.compared).toBeGreaterThanOrEqual(20_000);
  expect(result.unknownShare).toBeLessThanOrEqual(0.05);
});

test("every call that a signature refuses throws in Clojure", () => {
  const { refused, wrong } = holdSignaturesTo(oracle);
  console.log(`${refused} calls refused`);

  expect(wrong.join("\n")).toBe("");
  expect(refused).toBeGreaterThanOrEqual(5000);
});
