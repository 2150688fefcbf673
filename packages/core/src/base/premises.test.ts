import { expect, test } from "vitest";
import { severityOf } from "./premises.ts";

test.each([
  [[], "error", "error"],
  [[], "warning", "warning"],
  [["goes-this-way"], "error", "warning"],
  [["goes-this-way"], "note", "note"],
  [["goes-this-way", "nothing-defines", "is-called"], "error", "note"],
])("%j under a ceiling of %s is %s", (kinds, ceiling, severity) => {
  const premises = kinds.map((kind) => ({ kind }));
  expect(severityOf(premises, ceiling)).toBe(severity);
});
