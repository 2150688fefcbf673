import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("problems point into the macro's arguments", () => {
  expectProblems(`
    (defmacro unless [test then else] (list 'if test else then))
    (>defn f [n] [int? => string?]
      (unless (neg? n)
        "fine"
        :negative)) ;! error return-spec`);
});

test("a macro may define specs and contracted functions", () => {
  expectProblems(`
    (defmacro deffield [name k spec]
      \`(do (s/def ~k ~spec) (>defn ~name [~'v] [~k ~'=> ~k] ~'v)))
    (deffield age :person/age nat-int?)
    (age -1) ;! error argument-spec`);
});

test("ClojureScript runs the JVM's macros, which can tell the platforms apart", () => {
  expectProblems({
    "m.clj": '(ns m) (defmacro side [] (if (:ns &env) :script "jvm"))',
    "v.cljs": `(ns v (:require [com.fulcrologic.guardrails.core :refer [>defn =>]])
                     (:require-macros [m :refer [side]]))
      (>defn f [] [=> string?] (side)) ;! error return-spec`,
  });
});

test("a macro that gra cannot run blames nothing inside", () => {
  expectProblems(`
    (defmacro magic [& body] (vendor.walk/rewrite body))
    (defn f [] (magic (inc) it))`);
});

test(":lint-as reads a library's macro as another", () => {
  const lintAs = { "vendor.web/defhandler": "clojure.core/defn" };
  expectProblems("(vendor.web/defhandler home [req] rqe) ;! error unresolved-symbol", { lintAs });
});
