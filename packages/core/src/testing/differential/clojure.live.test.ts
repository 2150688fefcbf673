import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compareWith } from "./comparison.ts";

test("gra computes what Clojure computes", () => {
  const script = fileURLToPath(new URL("oracle.clj", import.meta.url));
  const result = compareWith({ platform: "clj", command: "clojure", args: [script] });
  console.log(result.summary);

  expect(result.wrong.join("\n")).toBe("");
  expect(result.compared).toBeGreaterThanOrEqual(20_000);
  expect(result.unknownShare).toBeLessThanOrEqual(0.05);
});
