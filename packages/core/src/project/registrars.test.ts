import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a Malli registry in an atom holds what top-level calls put there", () => {
  expectProblems({
    "registry.clj": `(ns registry (:require [malli.core :as m] [malli.registry :as mr]))
      (defonce schemas (atom {:line/note :string}))
      (defn register! [k schema] (swap! schemas assoc k schema))
      (mr/set-default-registry! (mr/composite-registry (m/default-schemas) (mr/mutable-registry schemas)))
      (swap! schemas merge {:line/sku :string})`,
    "lines.clj": `(ns lines (:require [malli.core :as m] [registry :as r]))
      (r/register! :line/count [:int {:min 1}])
      (defn fewer [n] (dec n)) ;! error return-spec
      (m/=> fewer [:=> [:cat :line/count] :line/count])
      (defn joined [a b] [a b]) ;! error return-spec
      (m/=> joined [:=> [:cat :line/sku :line/note] :line/note])`,
  });
});

test("a function that a top-level form calls registers its specs", () => {
  expectProblems(`
    (defn install! [] (s/def ::id int?))
    (defn never-called [] (s/def ::name int?))
    (install!)
    (>defn f [] [=> ::id] "a") ;! error return-spec
    (>defn g [] [=> ::name] "a")`);
});

test("a doseq registers a schema in each turn", () => {
  expectProblems(`(ns app (:require [com.fulcrologic.guardrails.malli.core :refer [>defn >def =>]]
                                    [com.fulcrologic.guardrails.malli.registry :as registry]))
    (>def :box/w :int)
    (doseq [k [:box/h :box/d]] (registry/register! k :int))
    (>defn f [h] [:box/h => :string] h) ;! error return-spec`);
});

test("a macro names a spec after the namespace that it is called in", () => {
  expectProblems(`
    (defmacro defint [n] \`(s/def ~(keyword (str *ns*) (name n)) int?))
    (defmacro deftext [n] \`(s/def ~(keyword (name (ns-name *ns*)) (name n)) string?))
    (defint id)
    (deftext label)
    (>defn f [id] [::id => ::label] id) ;! error return-spec`);
});
