import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { expectProblems } from "../../testing/marked.ts";
import { Search } from "./search.ts";

const NEEDLES = new URL("../../../../../fixtures/needles/src/needles/", import.meta.url);

afterEach(() => vi.restoreAllMocks());

test.each(readdirSync(NEEDLES))("every needle in %s is found, and nothing else", (name) => {
  expectProblems({ [`needles/${name}`]: readFileSync(new URL(name, NEEDLES), "utf8") });
});

function runsOf(text, options) {
  const learn = vi.spyOn(Search.prototype, "learn").mockClear();
  expectProblems(text, options);
  return learn.mock.calls.length;
}

test("a small space is tried once over", () => {
  expect(runsOf("(>defn f [a b] [boolean? #{1 2 3} => int?] (if a b 0))")).toBe(6);
});

test("the search ends early once every branch is reached", () => {
  expect(
    runsOf("(>defn f [n] [int? => int?] (if (= n 4711) 0 n))", { samples: 1000 }),
  ).toBeLessThan(200);
});

test("the budget is never exceeded", () => {
  const text = "(>defn f [n] [int? => int?] (if (= 77 (hash n)) 0 n))";
  expect(runsOf(text, { samples: 25 })).toBe(25);
});

test("a caller's literal arguments are tried", () => {
  expectProblems(`
    (>defn f [s] [string? => string?] (if (= (hash s) (hash "open sesame")) nil s)) ;! error return-spec
    (comment (f "open sesame"))`);
});

test("a caller's literal does not close what the spec leaves open", () => {
  expectProblems(`
    (s/def ::n int?)
    (>defn f [m] [(s/keys :req-un [::n]) => int?] (if (pos? (:n m)) (:extra m) 0))
    (>defn g [m n] [map? int? => int?] (if (pos? n) (:extra m) 0))
    (comment (f {:n 0}) (g {} 0))`);
});
