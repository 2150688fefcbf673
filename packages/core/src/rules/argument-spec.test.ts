import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const shout = "(>defn shout [text] [string? => string?] (str/upper-case text))";

test("a literal argument is an error on any branch", () => {
  expectProblems(`${shout}
    (defn f [x]
      (when (vendor.db/rare? x)
        (shout 1))) ;! error argument-spec`);
});

test("a computed argument is followed through helpers, with the chain", () => {
  const { problems } = expectProblems(`${shout}
    (defn- relay [x] (shout x))
    (>defn f [n] [int? => string?]
      (relay n)) ;! error argument-spec`);
  expect(problems[0].related.filter(({ role }) => role === "call")).toMatchObject([{ line: 2 }]);
});

test("a helper that is wrong on its own is reported once", () => {
  expectProblems(`${shout}
    (defn- wrong [] (shout (+ 1 2))) ;! error argument-spec
    (>defn f [] [=> string?] (wrong))`);
});

test("a parameter with no contract is not blamed", () => {
  expectProblems(`${shout} (defn f [x] (shout x))`);
});

test("what a callee's return spec allows is a warning that says so", () => {
  const { problems } = expectProblems(`${shout}
    (>defn find-name [id] [int? => (? string?)] (vendor.db/fetch id))
    (defn f [id] (shout (find-name id))) ;! warning argument-spec`);
  const warning = problems.find(({ severity }) => severity === "warning");
  expect(warning.assumptions).toEqual(["`app/find-name` returns `nil`, as its spec allows"]);
});

test("a callee that is asked the same twice answers the same", () => {
  expectProblems(`${shout}
    (>defn find-name [id] [int? => (? string?)] (vendor.db/fetch id))
    (>defn f [id] [int? => any?] (when (find-name id) (shout (find-name id))))`);
});

test("a drawn value that fails only a refinement is a note", () => {
  expectProblems(`
    (>defn rows [] [=> nat-int?] (vendor.db/rows))
    (>defn pages [n] [pos-int? => int?] n)
    (>defn f [] [=> int?] (pages (rows))) ;! note argument-spec`);
});

test("a callback that is handed to a library is checked under an assumption", () => {
  expectProblems(`${shout}
    (>defn f [n] [int? => any?]
      (vendor.ui/button {:on-click (fn [_] (shout n))})) ;! warning argument-spec`);
});

test("a Reagent vector is a call, and a vector of data is not", () => {
  expectProblems({
    "view.cljs": `
      (>defn badge [n] [int? => vector?] [:b n])
      (>defn valid? [n] [int? => boolean?] true)
      (defn page [] [:div [badge "three"]]) ;! warning argument-spec
      (defn rule [] [valid? "must be valid"])`,
  });
});

test("a lookup in a parameter that has no contract is not blamed", () => {
  expectProblems(`${shout}
    (>defn name-in [table id] [map? int? => (? string?)] (get table id))
    (defn f [table id] (shout (name-in table id))) ;! note argument-spec`);
});

test("a top-level script's lookups are not blamed", () => {
  expectProblems(`${shout}
    (>defn find-name [id] [int? => (? string?)] (vendor.db/fetch id))
    (def loud (shout (find-name 1))) ;! note argument-spec`);
});

test("a helper that misuses a drawn result is reported there alone", () => {
  expectProblems(`${shout}
    (>defn find-name [id] [int? => (? string?)] (vendor.db/fetch id))
    (defn- loud [id] (shout (find-name id))) ;! warning argument-spec
    (>defn f [id] [int? => any?] (loud id))`);
});

test("a test that catches the failure expects it", () => {
  expectProblems(`${shout} (require '[clojure.test :refer [deftest is]])
    (deftest refuses (try (shout 1) (catch Throwable e (is (ex-message e)))))`);
});

test("the body of a future is certainly run", () => {
  expectProblems(`
    (>defn shout [s] [string? => any?] s)
    (>defn f [n] [int? => any?] (future (shout n))) ;! error argument-spec`);
});

test("a method's bad call is reported in the method alone", () => {
  expectProblems(`
    (>defn shout [s] [string? => any?] s)
    (defmulti label identity)
    (defmethod label :a [_] (shout 1)) ;! error argument-spec
    (>defn f [] [=> any?] (label :a))`);
});

test("a component may leave its last arguments to the render function that it returns", () => {
  expectProblems({
    "app.cljs": `(ns app (:require [schema.core :as s]))
      (s/defn field [props :- {s/Any s/Any}] (s/fn [props label] [:label label]))
      (s/defn rule [props :- {s/Any s/Any}] [:hr props])
      (defn a [] [field {} "Name"])
      (defn b [] [rule {} "Name"]) ;! warning arity`,
  });
});
