import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rules } from "../packages/core/src/index.ts";
import { ruleReference } from "./rule-reference.mjs";

test("docs/rules.md is current: npm run docs:rules writes it", () => {
  expect(readFileSync(new URL("../docs/rules.md", import.meta.url), "utf8")).toBe(
    ruleReference(rules),
  );
});
