import fc from "fast-check";
import { expect, test } from "vitest";
import { Run, within } from "../values/run.ts";
import { Exhausted, UNDECIDED } from "../values/signals.ts";
import { EMPTY_WORLD } from "../values/world.ts";
import { generateMatch, matchesWhole, parsePattern } from "./index.ts";
import { findMatch } from "./match.ts";
import { readPattern } from "./parse.ts";
import { Refusal } from "./syntax.ts";

const { choice } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      "a",
      "b",
      ".",
      "\\d",
      "\\w",
      "\\s",
      "[ab]",
      "[^a]",
      "[\\w-.]",
      "^",
      "$",
      "\\b",
      "\\1",
    ),
    fc
      .tuple(fc.constantFrom("(", "(?:", "(?=", "(?!", "(?<="), tie("choice"))
      .map(([open, body]) => `${open}${body})`),
  ),
  sequence: fc
    .array(fc.tuple(tie("atom"), fc.constantFrom("", "", "", "*", "+", "?", "*?", "{1,2}")), {
      maxLength: 3,
    })
    .map((terms) => terms.flat().join("")),
  choice: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((terms) => terms.join("|")),
}));

test("JavaScript's dialect finds what the host finds", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aabA1 .\n"), maxLength: 6 });
  const agrees = fc.property(
    choice,
    fc.constantFrom("", "i", "m", "s"),
    texts,
    (source, flags, text) => {
      const pattern = readPattern(`(?${flags})${source}`, true);
      fc.pre(!(pattern instanceof Refusal));
      const expected = new RegExp(source, flags).exec(text)?.map((group) => group ?? null);
      expect(findMatch(pattern, text)?.groups).toEqual(expected);
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 1500 });
});

test.each([
  "^[A-Z]{3}-\\d{4}$",
  "[^@\\s]+@\\w+\\.(com|org)",
  "(a|b)c\\1",
  "(?=.*\\d)\\w{8}",
  "[α-ω]+",
])("generates varied matches of %s", (source) => {
  const run = new Run(EMPTY_WORLD, 1e6);
  const texts = Array.from({ length: 20 }, () => generateMatch(source, () => run.random()));
  for (const text of texts) expect(text).toMatch(new RegExp(`^(?:${source})$`));
  expect(new Set(texts).size).toBeGreaterThan(1);
});

test.each(["a^b", "[^\\s\\S]", "(", "a{999999999}"])("generates nothing for %s", (source) => {
  const generate = () => generateMatch(source, () => 0.5);
  expect(within(new Run(EMPTY_WORLD, 1e5), generate)).toBeUndefined();
});

test("backtracking draws on the budget", () => {
  const explode = () => matchesWhole("(a+)+b", "a".repeat(60));
  expect(() => within(new Run(EMPTY_WORLD, 1e4), explode)).toThrow(Exhausted);
});

test.each(["\\X", "(?U)\\w", "\\p{IsOgham}", "(".repeat(500)])(
  "gives up on pattern %#",
  (source) => {
    expect(() => parsePattern(source)).toThrow(UNDECIDED.constructor);
  },
);
