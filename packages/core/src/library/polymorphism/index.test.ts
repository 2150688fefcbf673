import { expect, test } from "vitest";
import { Workspace } from "../../project/workspace.ts";
import { show } from "../../testing/evaluate.ts";
import { expectProblems } from "../../testing/marked.ts";
import { sourcesOf } from "../../testing/sources.ts";

// Dispatch on known values is in examples.clj.

const GUARDRAILS = "[com.fulcrologic.guardrails.core :refer [>defn => ?]]";

test("methods are found in any file, and a missing one is blamed", () =>
  expectProblems({
    "src/shape.clj": `(ns shape (:require ${GUARDRAILS}))
      (defmulti sides identity)
      (defmethod sides :square [_] 4)
      (>defn known [k] [#{:square :triangle} => int?] (sides k))
      (>defn missing [k] [#{:square :circle} => int?]
        (sides k)) ;! error throws`,
    "src/triangle.clj": "(ns triangle (:require [shape])) (defmethod shape/sides :triangle [_] 3)",
  }));

test("a multimethod whose methods are out of sight gives an Unknown", () => {
  const multi = "(defmulti m identity)";
  expect(show(`${multi} (m 1)`)).toBe("#gra/unknown any");
  const late = "(defmethod m :default [_] 0) (defn install [k] (defmethod m k [_] 1))";
  expect(show(`${multi} ${late} (m 1)`)).toBe("#gra/unknown any");
  expect(show(`${multi} (defmethod m 1 [_] 1) (defmethod m 1 [_] 2) (m 1)`)).toBe(
    "#gra/unknown any",
  );
});

test("the bodies of methods are checked", () =>
  expectProblems(`(ns app (:require ${GUARDRAILS}))
    (>defn twice [n] [int? => int?] (* 2 n))
    (defmulti m :type)
    (defmethod m :a [x]
      (twice (str x))) ;! error argument-spec
    (defprotocol P (f [this]))
    (defrecord R [a] P
      (f [_] (twice (str a)))) ;! error argument-spec
    (extend-type String P
      (f [s] (twice :a))) ;! error argument-spec
    (defn made [] (proxy [Object] []
      (toString [] (twice (str this))))) ;! warning argument-spec`));

test("a protocol's method is blamed on nil, and not on a map that may be a record", () =>
  expectProblems(`(ns app (:require ${GUARDRAILS}))
    (defprotocol P (f [this]))
    (defrecord R [] P (f [_] 1))
    (>defn open [m] [map? => int?] (f m))
    (>defn absent [n] [int? => int?]
      (f (when (pos? n) (->R)))) ;! error throws`));

test("mutable fields and host interfaces are unknown", () => {
  const protocol = "(defprotocol P (f [this]))";
  const type = "(deftype T [^:unsynchronized-mutable n] P (f [_] (set! n 2) n))";
  expect(show(`${protocol} ${type} (f (T. 1))`)).toBe("#gra/unknown any");
  expect(show("(:a (reify clojure.lang.ILookup (valAt [_ k] 1)))")).toBe("#gra/unknown any");
});

test("ClojureScript extends protocols to base types", () => {
  const text = `(defprotocol P (f [this]))
    (defrecord R [a] P (f [_] a) Object (toString [_] "r"))
    (extend-protocol P string (f [_] :text) nil (f [_] :nil) default (f [_] :other))
    [(f "a") (f nil) (f 1) (f (->R 5))]`;
  expect(show(text, { platform: "cljs" })).toBe("[:text :nil :other 5]");
});

test("ClojureScript's `object` covers its collections", () => {
  const text = "(defprotocol P (f [this])) (extend-type object P (f [_] 1)) (f [])";
  expect(show(text, { platform: "cljs" })).toBe("1");
});

test("a macro that is only like deftype is left unread where it differs", () => {
  const text = "(ns a (:require [v :refer [def-map]])) (def-map M [m] (get [_ k d] (m k d)))";
  const sources = sourcesOf({ "a.clj": text }, { "v/def-map": "clojure.core/deftype" });
  const module = new Workspace(sources).modulesOf("a.clj")[0];
  expect(module.units.flatMap((unit) => unit.diagnostics)).toEqual([]);
});

test("a derive inside a function leaves open only what it could change", () => {
  const text = "(defn install [tag] (derive tag ::b)) (derive ::c ::b)";
  expect(show(`${text} [(isa? ::c ::b) (isa? :a :b)]`)).toBe("[true false]");
  expect(show(`${text} (isa? ::a ::b)`)).toBe("#gra/unknown boolean");
  expect(show("(-> (make-hierarchy) (derive :a :b) (derive :b :c) (isa? :a :c))")).toBe("true");
});

test("ClojureScript lets a multimethod leave out an argument of its dispatch function", () => {
  const text = "(defmulti f (fn [a _b] a)) (defmethod f :default [a] a) (f 1)";
  expect(show(text, { platform: "cljs" })).toBe("1");
  expect(show(text)).toBe("#gra/throws clojure.lang.ArityException");
});

test("the order of methods from several files is unknown", () =>
  expectProblems({
    "kinds.clj": "(ns kinds) (defmulti ending identity)",
    "a.clj": '(ns a (:require [kinds])) (defmethod kinds/ending :edn [_] "edn")',
    "b.clj": '(ns b (:require [kinds])) (defmethod kinds/ending :sql [_] "sql")',
    "app.clj": `(ns app (:require [kinds] [b] [a] ${GUARDRAILS}))
      (>defn oldest [] [=> #{:sql}] (first (keys (methods kinds/ending))))`,
  }));

test("a record that implements an interface of the host may be what that makes it", () => {
  const box = "(defrecord Box [x] clojure.lang.IDeref (deref [_] x))";
  expect(show(`${box} @(->Box 1)`)).toBe("#gra/unknown any");
  expect(show("(defrecord Box [x]) @(->Box 1)")).toBe("#gra/throws java.lang.ClassCastException");
});

test("`nth` works on a record that implements `Indexed`, and on no other map", () =>
  expectProblems({
    "test/pair_test.clj": `(ns pair-test (:require [clojure.test :refer [deftest is]]))
      (defrecord Pair [a] clojure.lang.Indexed (nth [_ i] a) (nth [_ i d] a))
      (deftest indexed (is (= 1 (nth (->Pair 1) 0))))
      (deftest plain (is (= 1 (nth {:a 1} 0)))) ;! error assertion`,
  }));
