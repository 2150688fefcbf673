import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a form of an absent library may catch what its arguments throw", () => {
  expectProblems(`
    (>defn a [n] [int? => any?] (vendor.v/safely (/ 1 n))) ;! warning throws
    (>defn b [n] [int? => any?] (vendor.v/download (/ 1 n))) ;! warning throws`);
});

test("a name that is used as a value is no macro", () => {
  expectProblems(`
    (>defn f [n] [int? => any?]
      [(vendor.v/send (/ 1 n)) vendor.v/send]) ;! error throws`);
});

test("a breach of contract is one whatever stands around it", () => {
  expectProblems(`
    (>defn half [n] [int? => number?] (/ n 2))
    (defn f [] (vendor.v/safely (half "2"))) ;! error argument-spec`);
});

test("a wrong arity inside it is a warning, unless threading would mend it", () => {
  expectProblems(`
    (defn area [w h] (* w h))
    (defn a [] (vendor.v/send (area 1 2 3))) ;! warning arity
    (defn b [] (vendor.v/pipe 1 (area 2)))`);
});

test("a form of an absent library counts in a helper too", () => {
  expectProblems(`
    (defn share [n] (vendor.v/safely (/ 1 n)))
    (defn rows [id] (vendor.sql/select :orders (vendor.sql/aggregate (count :*)) {:id id}))
    (>defn a [n] [int? => any?] (share n)) ;! warning throws
    (>defn b [n] [int? => any?] (rows n)) ;! note throws
    (>defn c [n] [int? => any?] (vendor.sql/where (> :total n))) ;! note throws`);
});

test("a test is not refuted by what may be a macro's syntax", () => {
  expectProblems(`
    (require '[clojure.test :refer [deftest is]])
    (defn rows [] (vendor.sql/select :orders (vendor.sql/aggregate (count :*))))
    (deftest counts (is (= 2 (rows))))`);
});
