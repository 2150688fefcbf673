import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";

const NS = "(ns app (:require [fulcro-spec.check :refer :all :as check]))";
const run = (code) => show(`${NS} ${code}`);

test.each([
  ["(is?* even?)", "2", "1"],
  ["(equals?* [1])", "'(1)", "[2]"],
  ["(valid?* int?)", "1", ":a"],
  ['(re-find?* #"b+")', '"abc"', '"ac"'],
  ['(re-find?* "b+")', '"abc"', ":b"],
  ["(seq-matches?* [1 (is?* pos?)])", "[1 2 3]", "[1 0]"],
  ["(seq-matches-exactly?* [1 (is?* pos?)])", "[1 2]", "[1 2 3]"],
  ["(of-length?* 2)", '"ab"', "[1]"],
  ["(of-length?* 1 2)", "[1]", "5"],
  ["(exists?*)", "false", "nil"],
  ["(every?* (is?* int?) (is?* pos?))", "[]", "[1 :a]"],
  ["(subset?* #{:a :b})", "#{:a}", "#{:a :c}"],
  ["(in* [:a 0] (equals?* 1))", "{:a [1]}", "{:a []}"],
  [
    "(embeds?* {:a {:b (is?* even?)} :c ::check/not-found})",
    "{:a {:b 2} :d 1}",
    "{:a {:b 2} :c 1}",
  ],
  ["(fmap* inc (equals?* 1))", "0", "1"],
  ["(and* (is?* int?) (is?* even?))", "2", ":a"],
  ['(with-message* "why" (is?* int?))', "2", ":a"],
  ["(throwable* (exists?*))", '(AssertionError. "no")', "1"],
  ["(exception* (exists?*))", '(ex-info "" {})', '(AssertionError. "no")'],
  ["(ex-data* (equals?* {:a 1}))", '(ex-info "" {:a 1})', '(ex-info "" {})'],
  ["(checker [n] (when (neg? n) {:actual n}))", "1", "-1"],
])("%s passes %s and fails %s", (checker, good, bad) => {
  expect(run(`(mapv (comp count (all* ${checker})) [${good} ${bad}])`)).toBe("[0 1]");
});

test.each([
  ["((equals?* 1) 2)", "{:actual 2, :expected 1}"],
  ["(map :expected ((all* (equals?* 1) (equals?* 2)) 0))", "(1 2)"],
  ["(map :expected ((and* (equals?* 1) (equals?* 2)) 0))", "(1)"],
  ["(map ::check/path ((embeds?* {:a {:b 1}}) {:a {:b 2}}))", "([:a :b])"],
  ["(map :actual ((subset?* #{1}) [1 2]))", "({:extra-values #{2}})"],
  ['(:message ((exists?* "gone") nil))', '"gone"'],
  ["(mapv checker? [(checker [x] x) (exists?*) inc])", "[true true false]"],
  ['(prepend-message "a" {:message "b"})', '{:message "a\\nb"}'],
  ['(map :message (append-message "a" [{:message "b"} {:actual 1}]))', '("b\\na" "a")'],
  ['(seq? (check-expr false "why" \'(check c 1)))', "true"],
  ["(all* even?)", "#gra/throws clojure.lang.ExceptionInfo"],
  ["((embeds?* {:a even?}) {:a 2})", "#gra/throws clojure.lang.ExceptionInfo"],
  ["((equals?* 1) (read-line))", "#gra/unknown any"],
])("%s", (code, expected) => {
  expect(run(code)).toBe(expected);
});
