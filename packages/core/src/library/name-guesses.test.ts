import { expect, test } from "vitest";
import { macroLikeness, suggests } from "./name-guesses.ts";

test.each([
  ["com.acme.Preconditions/checkArgument", "guards", true],
  ["check.db/save", "guards", false],
  ["v/checkout", "guards", false],
  ["v/throw-bad-request!", "never-returns", true],
  ["v/appraise", "never-returns", false],
  ["v/defroutes", "defines", true],
  ["v/default-routes", "defines", false],
])("%s suggests %s: %s", (name, guess, expected) => {
  expect(suggests(name, guess)).toBe(expected);
});

test.each([
  ["v/with-connection", "body"],
  ["v/with-fake-routes", "opaque"],
  ["v/some->>", "opaque"],
  ["v/if-let*", "opaque"],
  ["v/download", undefined],
  ["v/android-send", undefined],
  ["v/map->row", undefined],
  ["v/case-sensitive?", undefined],
])("%s is trusted as %s", (name, trust) => {
  expect(macroLikeness(name)).toBe(trust);
});
