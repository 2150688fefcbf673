import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { checkText, expectProblems, markedIn } from "../testing/marked.ts";
import { Search } from "./search.ts";

const NEEDLES = new URL("../../../../fixtures/needles/src/needles/", import.meta.url);

afterEach(() => vi.restoreAllMocks());

function needles(name) {
  return { [`needles/${name}`]: readFileSync(new URL(name, NEEDLES), "utf8") };
}

function foundIn(files, options) {
  const problems = checkText(files, options).problems.filter(({ severity }) => severity !== "note");
  return new Set(
    problems.map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`),
  );
}

test.each(readdirSync(NEEDLES))("the default seed finds the needles in %s, and no more", (name) => {
  expect(foundIn(needles(name))).toEqual(new Set(markedIn(needles(name))));
});

test.each([0, 1, 2, 3, 4, 5])("an empty string behind a test needs no luck: seed %i", (seed) => {
  const [[path, text]] = Object.entries(needles("edges.clj"));
  const upToIt = text.split("\n").slice(0, 20).join("\n");
  expect(foundIn({ [path]: upToIt }, { seed })).toContain("needles/edges.clj:20 error return-spec");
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

test("a function whose result is always unknown gets few runs", () => {
  const text = "(>defn f [n s] [int? string? => any?] (java.net.URI/create (str s n)))";
  expect(runsOf(text)).toBeLessThan(20);
});

test("the budget is never exceeded", () => {
  const text = "(>defn f [n] [int? => int?] (if (= 77 (hash n)) 0 n)) ;! note not-checked";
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

test("a function argument's result is steered, and shrunk, only within its return spec", () => {
  const { problems } = expectProblems(`
    (>defn f [rate n] [[nat-int? => nat-int?] nat-int? => nat-int?] (rate n))
    (>defn g [rate] [[=> (s/int-in 5 9000)] => string?] (rate)) ;! error return-spec`);
  expect(problems.map(({ witness }) => witness)).toEqual(["(app/g (constantly 5))"]);
});

test("an example of what a spec leaves open is not changed into something worse", () => {
  expectProblems(`
    (s/def ::id (s/with-gen any? #(s/gen #{:a :b})))
    (>defn f [id] [::id => string?] (if (= id 7) id (name id))) ;! note not-checked
    (>defn g [m] [(s/map-of any? int?) => vector?] (mapv name (keys m)))`);
});
