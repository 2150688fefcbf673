import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

const wrong = "(>defn f [n] [int? => string?] n)";

test("an ignore silences the next form, for all rules or some", () => {
  expectProblems(`
    #_:gra/ignore (inc)
    #_{:gra/ignore [:arity]} (inc)
    #_{:gra/ignore [:throws]} (inc) ;! error arity ;! warning ignore-marker`);
});

test("a fingerprint survives moved lines, and tells two faults apart", () => {
  const prints = (text) => checkText(text).problems.map(({ fingerprint }) => fingerprint);
  expect(prints(`\n\n(def x 1)\n${wrong}`)).toEqual(prints(wrong));
  expect(new Set(prints("(defn f [] (inc) (inc))")).size).toBe(2);
});

test("a problem on both platforms is reported once, and one on a single platform names it", () => {
  const { problems } = checkText({
    "app.cljc": `${wrong} (>defn g [n] [int? => int?] #?(:clj n :cljs :no))`,
    "main.cljs": "(ns main)",
  });
  expect(problems.map((problem) => [problem.function, problem.platform])).toEqual([
    ["app/f", undefined],
    ["app/g", "cljs"],
  ]);
});

test("what only one reader refuses is an error if something requires the file there", () => {
  const shared = (severity) => `(ns logs)
    (def level #?(:cljs :info :clj :debug))
    (defn start [] #?(:clj (println 1) (println 2))) ;! ${severity} syntax`;
  expectProblems({ "logs.cljc": shared("warning") });
  expectProblems({ "logs.cljc": shared("error"), "app.cljs": "(ns app (:require [logs]))" });
});
