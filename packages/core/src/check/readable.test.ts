import { describe, expect, test } from "vitest";
import { checkText } from "../testing/marked.ts";

const faultsOf = (texts) => checkText(texts).problems.filter(({ severity }) => severity !== "note");
const SHOUT = "(>defn shout [s] [string? => any?] s) ";

test.each([
  [
    "(s/def ::title string?) (>defn f [] [=> (s/keys :req-un [::title])] {})",
    "the key `:title` is missing from the result",
  ],
  [`${SHOUT} (defn f [] (shout 1))`, "the argument of `shout` is `1`, which fails `string?`"],
  [
    "(ns app) (defn f {:malli/schema [:=> :cat [:map {:closed true}]]} [] {:id 1})",
    "the closed spec does not allow `:id` in the result",
  ],
  ["(>defn f [n] [int? => string?] n)", "the result can be `0`, which fails `string?`"],
  [
    `${SHOUT} (>defn f [xs] [(s/coll-of string?) => any?] (shout (first xs)))`,
    "`(first xs)` can be nil, but the argument of `shout` must satisfy `string?`",
  ],
  [
    '(>defn f [n] [int? => string?] (when (pos? n) (str "You have " n " points")))',
    "`(when (pos? n) (str …))` can be nil, but the result must satisfy `string?`",
  ],
  [
    "(>defn f [a b] [int? (? int?) => any?] (+ a b))",
    "`b` can be nil, and then `+` throws NullPointerException",
  ],
  [
    "(>defn f [xs] [(s/coll-of int?) => any?] (-> xs first inc))",
    "the result of `first` can be nil, and then `inc` throws NullPointerException",
  ],
  ["(>defn f [] [=> any?] (/ 1 0))", "`(/ 1 0)` throws ArithmeticException"],
  [
    "(defn g ([a] a) ([a b c & d] a)) (defn f [] (g 1 2))",
    "`g` takes 1, or 3 or more arguments, but is given 2",
  ],
  ["(defn g [a] a) (defn f [xs] (reduce g xs))", "`g` takes 1 argument, but `reduce` gives it 2"],
  ["(defmacro m [a b] a) (defn f [] (m 1))", "the macro `m` takes 2 arguments, but is given 1"],
  ["(defn f [person] persn)", "unable to resolve symbol `persn`"],
])("%s has the headline: %s", (text, headline) => {
  expect(faultsOf(text)).toMatchObject([{ headline }]);
});

test("a headline has the file's aliases, and the message has full names", () => {
  const [problem] = faultsOf({
    "app/orders.clj": `(ns app.orders (:require [clojure.spec.alpha :as s]))
      (s/def ::id int?) (defn ship [order] order) (s/fdef ship :args (s/cat :o (s/keys :req [::id])))`,
    "app/main.clj": "(ns app.main (:require [app.orders :as o])) (defn f [] (o/ship {}))",
  });
  expect(problem.headline).toBe("the key `::o/id` is missing from the argument of `o/ship`");
  expect(problem.message).toMatch(/`app.orders\/ship`.*`:app.orders\/id`/);
});

test("a wrong count points to the definition", () => {
  const [{ related }] = faultsOf("\n(defn g [a] a)\n(defn f [] (g))");
  expect(related).toMatchObject([{ role: "definition", line: 2, column: 7 }]);
});

test("only the closest branch of an s/or is told", () => {
  const [{ headline, facts, message, explain }] = faultsOf(`
    (s/def ::radius int?) (s/def ::width int?) (s/def ::height int?)
    (>defn f []
      [=> (s/or :circle (s/keys :req-un [::radius]) :box (s/keys :req-un [::width ::height]))]
      {:width 1 :height "2"})`);
  expect(headline).toBe('`:height` in the result is `"2"`, which fails `int?`');
  expect(facts).toEqual([{ label: "closest branch", text: "`:box`" }]);
  expect(message).not.toContain("is missing");
  expect(explain).toHaveLength(2);
});

test("the tests that matter are those that lead to the place or chose the value", () => {
  const [{ path, message }] = faultsOf(`
    (>defn f [p q r] [boolean? boolean? boolean? => any?]
      (let [a (if p 1 2), b (if q nil 3)]
        (when (and r a) (inc b))))`);
  const relevant = path.filter((step) => step.relevant).map(({ condition }) => condition);
  expect(relevant).toEqual(["q", "(and r a)"]);
  expect(path.map(({ condition }) => condition)).toContain("p");
  expect(message).not.toContain("`p -> ");
});

test.each([
  ["person", "persn", true],
  ["map-all", "mpa-all", true],
  ["col", "ctl", false],
  ["t", "at", false],
  ["writer", "-write", false],
])("with %s in scope, %s gets a suggestion: %s", (known, written, isSuggested) => {
  const [{ facts, fixes = [] }] = faultsOf(`(defn f [${known}] ${written})`);
  expect([facts.length, fixes.length]).toEqual(isSuggested ? [1, 1] : [0, 0]);
});

describe("problems have one cause", () => {
  test.each([
    ["(defn g [a] a) (defn f [] (g)) (defn h [] (g))", 1],
    ["(defn f [] ::sc/id) (defn h [] ::sc/name)", 1],
    ["(defn f [] (gone 1)) (defn h [] (gone 2))", 1],
    [`${SHOUT} (>defn f [s p] [(? string?) boolean? => any?] (if p (shout s) [(shout s)]))`, 1],
    [
      "(defn g [n] (/ 1 n)) (>defn f [n] [int? => any?] (g n)) (>defn h [n] [int? => any?] (g n))",
      1,
    ],
    [`${SHOUT} (defn f [] (shout 1)) (defn h [] (shout 1))`, 2],
    ["(>defn f [n] [int? => string?] n) (>defn h [n] [int? => string?] n)", 2],
  ])("in %s: %i in all", (text, count) => {
    const causes = faultsOf(text).map(({ cause }) => cause);
    expect([causes.length, new Set(causes).size]).toEqual([2, count]);
  });
});
