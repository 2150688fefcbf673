import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { checkText, expectProblems } from "../../testing/marked.ts";

// What these macros compute is in examples.clj. Here: places, paths and Unknowns.

const NS = `(ns app (:require [com.fulcrologic.guardrails.core :refer [>defn => ?]] [vendor.db :as db]))
(>defn twice [n] [int? => int?] (* 2 n))
`;

function pathOf(text) {
  const [problem] = checkText(NS + text).problems.filter(({ rule }) => rule === "return-spec");
  return problem.path.map(({ condition, branch }) => `${condition} -> ${branch}`);
}

test("a path is told in the user's own forms", () => {
  expect(pathOf("(>defn f [n] [int? => int?] (cond (pos? n) 1 (neg? n) 2 :else :zero))")).toEqual([
    "(pos? n) -> else",
    "(neg? n) -> else",
  ]);
  expect(pathOf("(>defn f [k] [#{:a :b :c} => int?] (case k :a 1 (:b :c) :x))")).toEqual([
    "k -> (:b :c)",
  ]);
  expect(pathOf("(>defn f [n] [(? int?) => int?] (if-some [m n] m :none))")).toEqual(["n -> else"]);
});

test("a result stands at the expression that gave it, and an implied nil at its form", () =>
  expectProblems(`${NS}
    (>defn threaded [n] [int? => int?]
      (-> n
          inc
          str)) ;! error return-spec
    (>defn implied [n] [int? => int?]
      (cond ;! error return-spec
        (pos? n) 1
        (neg? n) 2))
    (>defn operand [n] [(? string?) => int?]
      (or
        n ;! error return-spec
        0))
    (>defn bound [n] [int? => int?]
      (binding [*print-length* 1]
        (str n))) ;! error return-spec`));

test("a case blames a known value with no clause, and never an Unknown", () =>
  expectProblems(`${NS}
    (>defn known [k] [#{:a :b} => int?]
      (case k :a 1)) ;! error throws
    (>defn unknown [n] [int? => int?] (case (db/kind n) :a 1 :b 2))
    (>defn by-predicate [n] [int? => int?] (condp = (db/kind n) :a 1 :b 2))
    (>defn narrowed [n] [int? => int?]
      (let [k (db/kind n)] (case k 1 (twice k) 0)))`));

test("a body over an unknown collection is still checked", () =>
  expectProblems(`${NS}
    (defn lazily [xs]
      (for [x xs]
        (twice (str x)))) ;! warning argument-spec
    (defn eagerly [xs]
      (doseq [x xs y x]
        (twice (str y)))) ;! warning argument-spec
    (>defn counted [n] [int? => int?]
      (let [total (atom nil)] (doseq [x (db/rows n)] (reset! total x)) @total))`));

test("unknown code may realize a for, and change what its body changes", () =>
  expectProblems(`${NS}
    (>defn handed [n] [int? => int?]
      (let [total (atom nil)] (db/run (for [x [n]] (reset! total x))) @total))`));

test("for over an Unknown is a seq, and what is redefined is unknown", () => {
  expect(show("(for [x (read-line)] x)")).toBe("#gra/unknown seq");
  expect(show("(defn f [] 1) (with-redefs [f (fn [] 2)] (f))")).toBe("#gra/unknown any");
});

test("a case of 2,000 clauses is expanded", () => {
  const clauses = Array.from({ length: 2000 }, (_, i) => `${i} :k${i}`).join(" ");
  expect(show(`(map #(case % ${clauses} :none) [0 1234 1999 2000])`)).toBe(
    "(:k0 :k1234 :k1999 :none)",
  );
});

test("ClojureScript's own macros bind and leave out what they should", () => {
  const options = { platform: "cljs" };
  expect(show("(this-as me (some? me))", options)).toBe("#gra/unknown boolean");
  expect(show("(exists? nowhere)", options)).toBe("#gra/unknown boolean");
  expect(show("(def ^:const one 1) (case 1 one :a :b)", options)).toMatch(/^#gra\/unknown/);
});
