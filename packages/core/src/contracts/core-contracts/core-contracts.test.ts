import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { expectProblems } from "../../testing/marked.ts";

const NS = `(ns app
  (:require [clojure.core.contracts :refer [_ contract provide with-constraints]]
            [clojure.core.contracts.constraints :as c :refer [defconstrainedfn in]]
            [clojure.core.contracts.impl.transformers :as t]
            [clojure.core.contracts.impl.utils :as u]))
  (def doubles-it (contract doubler "doubles" [n] [int? => (= % (* 2 n))] [a b] {:pre [(< a b)]}))
  (def odd-calls (contract caller "passes odd numbers" [f n] [(_ f [x] [odd? => int?])]))`;
const THROWS = "#gra/throws java.lang.AssertionError";

test.each([
  ["(mapv c/implies [true true false] [true false false])", "[true false true]"],
  ["(mapv c/<- [true false false] [false true false])", "[true false true]"],
  ["(mapv c/<=> [true true false] [true false false])", "[true false true]"],
  ["(mapv c/xor [true true false] [true false false])", "[false true false]"],
  ["(mapv c/except [true true false] [true false false])", "[false true false]"],
  ["[(in 3 [1 4]) (in 4 [1 4]) (in :a :b :a) (in 3 [0 9 2])]", "[true false true false]"],
  [
    "[(c/whitelist [:a :b] {:a 1}) (c/whitelist [:a] {:b 1}) (c/whitelist [1] #{1})]",
    "[true false true]",
  ],
  [
    "[((c/= 1) 1) (c/= 1 1.0) ((c/== 1) 1.0) ((c/not= 1) 2) (c/not= 1 1)]",
    "[true false true true false]",
  ],
  ["[(c/all-numbers? 1 :a) (c/all-positive? 1 2) (c/all-negative? -1 1)]", "[false true false]"],
  ["[(c/anything nil) (c/truthy 0) (c/truthy false) (c/falsey nil)]", "[true true nil true]"],
  ['(u/defcurried minus "Doc." {} [a b] (- a b)) [((minus 5) 2) (minus 5 1)]', "[3 4]"],
  ["(u/defcurry-from clojure.core quot) [((quot 7) 2) (u/constraint? 'app/quot)]", "[3 true]"],
  ["[(u/constraint? `c/=) (u/constraint? `inc)]", "[true false]"],
  [
    "[(:field (t/->Hoc 'f 1)) (:desc (t/map->Hoc {:desc 2})) (record? (t/->Hoc 1 2))]",
    "[f 2 true]",
  ],
  ["((with-constraints inc) 1)", "2"],
  ["((with-constraints #(+ % %) doubles-it (_ [n] pos?)) 2)", "4"],
  ["((with-constraints #(+ % %) doubles-it (_ [n] pos?)) 0)", THROWS],
  ["((with-constraints inc doubles-it) 2)", THROWS],
  ["[(doubles-it + 1 2) ((partial doubles-it inc) 1)]", "[3 2]"],
  ["(doubles-it + 2 1)", THROWS],
  ["(odd-calls (fn [f n] (f n)) inc 1)", "2"],
  ["(odd-calls (fn [f n] (f n)) inc 2)", THROWS],
  ["(defconstrainedfn f [n] [pos? => odd?] n) (f 2)", THROWS],
])("%s", (code, expected) => {
  expect(show(`${NS} ${code}`)).toBe(expected);
});

test("defconstrainedfn takes several arities, and a :pre and :post map", () => {
  expectProblems(`${NS}
    (defconstrainedfn scale "Doc."
      ([n] [pos-int? => pos?] (scale n 2))
      ([n by] {:pre [(pos-int? n) (int? by)] :post [(pos? %)]}
        (* n by))) ;! error return-spec
    (defn caller [] (scale 0)) ;! error argument-spec`);
});

test("a constraint may be a set, a pattern, a constant, or, or in", () => {
  expectProblems(`${NS}
    (defconstrainedfn kind [k] [#{:a :b} => "a"] (name k)) ;! error return-spec
    (defconstrainedfn code [text] [string? #"[a-z]+"] text)
    (defconstrainedfn id [x] [(or int? string?)] x)
    (defconstrainedfn digit [n] [(in [0 10])] n)
    (defn fine [] [(code "a") (id 1) (id "a") (digit 9)])
    (defn a [] (code "A")) ;! error argument-spec
    (defn b [] (id :a)) ;! error argument-spec
    (defn c [] (digit 10)) ;! error argument-spec`);
});

test("provide gives functions their contracts afterwards", () => {
  expectProblems(`${NS}
    (defn square [n] (* n n)) ;! error return-spec
    (defn triple [n] (* 3 n)) ;! error return-spec
    (provide (square "is positive" [n] [int? => pos?])
             (triple "doubles" doubles-it))`);
});

test("with-constraints binds callers, and the function that it wraps", () => {
  expectProblems(`${NS}
    (def twice (with-constraints (fn [n] (* 2 n)) doubles-it))
    (def thrice (with-constraints (fn [n] (* 3 n)) doubles-it)) ;! error return-spec
    (defn caller [] (twice "2")) ;! error argument-spec`);
});

test("a higher-order contract describes a parameter that is a function", () => {
  expectProblems(`${NS}
    (defn on-odd [f n] (f (inc (* 2 n))))
    (defn on-any [f n] (f n)) ;! error argument-spec
    (def passes-odd (contract c "odd" [f n] [(int? n) (_ f [x] [odd? => int?]) => int?]))
    (provide (on-odd "odd" passes-odd) (on-any "odd" passes-odd))
    (defn caller [] (on-odd 1 1)) ;! error argument-spec`);
});

test("a constrained record's invariants bind its factory", () => {
  expectProblems(`${NS}
    (c/defconstrainedrecord Span [low high] "ordered" [(<= low high)])
    (defn fine [] (Span? (->Span 1 2)))
    (defn backwards [] (->Span 2 1)) ;! error argument-spec`);
});
