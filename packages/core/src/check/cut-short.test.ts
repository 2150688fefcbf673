import { afterEach, expect, test, vi } from "vitest";
import { Sampler } from "../samples/sampler.ts";
import { checkText, expectProblems } from "../testing/marked.ts";

afterEach(() => vi.restoreAllMocks());

test("a bug in gra names the form, asks for a report, and costs that form alone", () => {
  vi.spyOn(Sampler.prototype, "drawing").mockImplementationOnce(() => {
    throw new TypeError("broken");
  });
  const { problems, functions, incomplete } = checkText(`
    (>defn f [n] [int? => int?] n)
    (>defn g [n] [int? => int?] :none)`);
  expect(incomplete).toBe(true);
  expect(problems.map(({ rule }) => rule)).toEqual(["not-checked", "return-spec"]);
  expect(problems[0].message).toMatch(/^gra failed on `\(>defn f .*broken.*please report it/);
  expect(functions.map(({ status }) => status)).toEqual(["skipped", "checked"]);
});

test("an ignore marker hides the note on a bug, but not that the check is incomplete", () => {
  vi.spyOn(Sampler.prototype, "drawing").mockImplementationOnce(() => {
    throw new TypeError("broken");
  });
  expect(checkText("#_:gra/ignore (>defn f [n] [int? => int?] n)").incomplete).toBe(true);
});

test("a limit in a helper or a top-level value is told of each function that meets it", () => {
  const { functions } = expectProblems(`
    (def total (count (range)))
    (defn spin [] (loop [] (recur)))
    (>defn a [] [=> int?] total) ;! note not-checked
    (>defn b [] [=> any?] total) ;! note not-checked
    (>defn c [] [=> int?] (spin)) ;! note not-checked
    (>defn d [n] [int? => int?] (when (= n 3) (spin)) :none) ;! error return-spec ;! note not-checked`);
  expect(functions.map(({ status }) => status)).toEqual([
    "partial",
    "checked",
    "partial",
    "checked",
  ]);
});
