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

test("code that a macro makes of unknown parts may give any value", () => {
  expectProblems(`
    (defn install [f] {:pre [(fn? f)]} f)
    (defmacro action [& forms] \`(install (fn ~@(vendor.macros/clauses forms))))
    (action [x] x)`);
});

test("a macro that takes a syntax quote apart does not find the template", () => {
  expectProblems(`
    (defmacro later [body] \`(fn [] ~@(rest body)))
    (defn f [] (later \`(inc 1 2)))`);
});

test("a function has the metadata that is written before it", () => {
  expectProblems(`
    (defn methods-of [f] {:pre [(-> f meta :methods)]} f)
    (def tagged ^{:methods {}} (fn [x] x))
    (def bare (fn [x] x))
    (methods-of tagged)
    (methods-of bare) ;! error argument-spec`);
});

test("a macro's source wins over what clj-kondo is told that it looks like", () => {
  const lintAs = { "app/examples": "clojure.test/testing" };
  expectProblems(
    `(ns app)
    (defmacro examples [label & forms] (list 'quote forms))
    (examples "bad forms" (case) (inc 1 2))`,
    { lintAs },
  );
});
