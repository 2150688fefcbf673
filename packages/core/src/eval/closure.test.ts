import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";
import { expectProblems } from "../testing/marked.ts";

test.each([
  ["((fn [a b] [a b]) 1)", "[1 nil]"],
  ["((fn [a] a) 1 2)", "1"],
  ["((fn [a b & more] [a b more]) 1)", "[1 nil nil]"],
  ["(mapv (fn [] 0) [1 2])", "[0 0]"],
  ["((fn ([a] a) ([a b] b)))", "#gra/unknown any"],
])("in ClojureScript %s is %s", (text, expected) => {
  expect(show(text, { platform: "cljs" })).toBe(expected);
  expect(show(text)).toBe("#gra/throws clojure.lang.ArityException");
});

test("ClojureScript counts the arguments where its compiler or the function does", () => {
  expectProblems({
    "app.cljs": `
      (defn finder [table] (fn [id] (get table id)))
      (def tools (finder {}))
      (def either (identity (fn ([a] a) ([a b] b))))
      (defn a [] (tools))
      (defn b [] (finder)) ;! error arity
      (defn c [] (either)) ;! error arity`,
  });
});
