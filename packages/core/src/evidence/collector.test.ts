import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("many failing samples give one problem, with the smallest witness", () => {
  const { problems } = expectProblems(`
    (>defn f [n] [nat-int? => int?]
      (if (> n 100) "big" n)) ;! error return-spec`);
  expect(problems.map(({ witness }) => witness)).toEqual(["(app/f 101)"]);
});

test("a helper's own bad call is reported once, in the helper", () => {
  expectProblems(`
    (>defn shout [text] [string? => string?] text)
    (defn always [] (shout (+ 1 1))) ;! error argument-spec
    (defn passes-on [x] (shout x))
    (defn a [] (always))
    (defn b [] (passes-on 1)) ;! error argument-spec`);
});
