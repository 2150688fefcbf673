import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const prelude = "(require '[clojure.test :refer [deftest is]])";

test("unknown code may change what a dynamic var is bound to", () => {
  expectProblems(`${prelude} (def ^:dynamic *log* nil)
    (deftest logs
      (binding [*log* (atom [])]
        (is (= 1 (count @*log*))) ;! error assertion
        (vendor.app/start!)
        (is (= 1 (count @*log*)))))`);
});

test("a set literal has the JVM's order in ClojureScript", () => {
  expectProblems({ "app.cljs": `${prelude} (deftest order (is (= [3 2] (vec #{2 3}))))` });
});

test("the class of a function is not known", () => {
  expectProblems(
    `${prelude} (deftest variadic (is (instance? clojure.lang.RestFn (fn [& xs] xs))))`,
  );
});
