import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLE_FILES, parseExamples, programFor } from "./examples.ts";

test.each(EXAMPLE_FILES)("Clojure prints what %s expects", (path) => {
  const examples = parseExamples(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));
  const input = programFor(examples);
  const lines = execFileSync("clojure", ["-"], { input, encoding: "utf8" }).split("\n");
  const actual = examples.map(({ form, expected }, i) => ({
    form,
    expected: expected && lines[i],
  }));
  expect(actual).toEqual(examples);
});
