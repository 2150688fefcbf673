import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { showAll } from "./evaluate.ts";
import { EXAMPLE_FILES, parseExamples } from "./examples.ts";

describe.each(EXAMPLE_FILES)("%s", (path) => {
  const examples = parseExamples(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));
  const lines = showAll(examples.map(({ form }) => form).join("\n"));
  examples.forEach(({ form, expected }, i) => {
    if (expected !== undefined) test(form, () => expect(lines[i]).toBe(expected));
  });
});
