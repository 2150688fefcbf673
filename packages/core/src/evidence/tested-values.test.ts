import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("an opening assertion that trips only on outside data is doing its job", () => {
  expectProblems(`
    (defn store! [row] (assert (:id row)) row)
    (defn a [] (store! (when (vendor.db/up?) {:id 1}))) ;! note argument-spec
    (defn b [] (store! {:name "x"})) ;! error argument-spec`);
});

test("a value that is not nil is seldom false", () => {
  expectProblems(`
    (def file (atom nil))
    (defn heading [name] {:pre [(some? name)]} name)
    (defn title [] (when (some? @file) (heading (when @file "x")))) ;! note argument-spec`);
});

test("a helper's unknown answer is taken to tell how its test went", () => {
  expectProblems(`(defprotocol Graph (nodes [g]))
    (defn walk [g] {:pre [(satisfies? Graph g)]} g)
    (defn complaint [g] (when-not (satisfies? Graph g) (vendor.report/add "no graph")))
    (defn run [] (let [g (vendor.db/graph)] (or (complaint g) (walk g))))`);
});

test("a promise that was not realized may be so later", () => {
  expectProblems(`
    (defn finish! [outcome]
      {:pre [(not (realized? outcome))] :post [(realized? outcome)]}
      (deliver outcome :done))`);
});

test("a helper's test of a type does not suggest that a result has that type", () => {
  expectProblems(`
    (defn failure? [x] (and (vector? x) (= :failure (first x))))
    (>defn row [id] [int? => map?]
      (let [found (vendor.db/find-row id)]
        (if (failure? found) {} found))) ;! note return-spec`);
});

test("a nil that only a helper's test of outside data gives is a note", () => {
  expectProblems(`
    (defn size-of [id] (when (vendor.db/has? id) 1))
    (>defn a [id] [int? => int?] (inc (size-of id))) ;! note throws
    (>defn b [id] [int? => int?] (inc (when (vendor.db/has? id) 1))) ;! warning throws`);
});
