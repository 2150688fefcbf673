import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const NS = (name) => `(ns ${name} (:require [clojure.spec.alpha :as s] [clojure.test :as t]))`;
const code = (severity) => `
  (s/fdef floor :args (s/cat :n int?) :ret string?)
  (defn floor [n] n) ;! ${severity} return-spec
  (defn probe [] (floor :top)) ;! ${severity} argument-spec
  (defn slip [] (floor)) ;! error arity
  (defn typo [] (flor 1)) ;! error unresolved-symbol
  (t/deftest sums (t/is (= 3 (+ 1 1)))) ;! error assertion`;

test.each([
  ["test/shop/support.clj", "shop.support", "note"],
  ["src/shop/lift_test.clj", "shop.lift-test", "note"],
  ["src/shop/test/runner.clj", "shop.test.runner", "error"],
  ["src/shop/contest.clj", "shop.contest", "error"],
])("a broken contract in %s", (path, name, severity) => {
  expectProblems({ [path]: NS(name) + code(severity) });
});
