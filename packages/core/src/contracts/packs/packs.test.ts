import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { checkText, expectProblems } from "../../testing/marked.ts";

const NS = `(ns app (:require [assistant.structures :refer :all] [assistant.asserts :refer [as]]))
  (defpack lamp {:watts pos-int? :colour keyword?})
  (defpack room {:lamp lamp :note (some-fn nil? string?)})
  (defpacked desk {:legs [pos-int? 4]})
  (def good {:watts 5 :colour :red})`;
const THROWS = /^#gra\/throws .*AssertionError/;

test.each([
  ["(as-pack? lamp (assoc good :x 1))", "true"],
  ["(as-pack? {:n pos?} {:n :a})", "false"],
  ["(is-pack? lamp (assoc good :x 1))", "false"],
  ["(is-pack? room {:lamp good})", "true"],
  ["(is-pack? room {:lamp (assoc good :x 1)})", "false"],
  ["[(pack? lamp (assoc good :x 1) false) (pack? lamp (assoc good :x 1) true)]", "[true false]"],
  ["[(no-extra-keys? lamp {:watts 0}) (no-extra-keys? lamp {:x 1})]", "[true false]"],
  ["[(as-lamp? (assoc good :x 1)) (is-lamp? (assoc good :x 1))]", "[true false]"],
  ["[desk-defaults (is-desk? desk-defaults) (as-desk? {})]", "[{:legs 4} true false]"],
  [
    "(explain-pack room {:lamp {:watts 0 :colour :a :x 1} :y 2})",
    "{:invalid [[:lamp [[:watts 0]]]], :extra [[:y 2] [:lamp [[:x 1]]]]}",
  ],
  ["(explain-pack lamp 1)", "{:invalid [[:watts nil] [:colour nil]], :extra []}"],
  ["[(explanation? {:invalid [] :extra []}) (explanation? {:invalid []})]", "[true false]"],
  ["(explained-as-pack? {:invalid [] :extra [[:a 1]]})", "true"],
  ["(explained-is-pack? {:invalid [] :extra [[:a 1]]})", "false"],
  ["(make-defaults-map {:a [int? 1]})", "{:a 1}"],
  ["(make-defpack-map {:a [#{1} 1]})", "{:a #{1}}"],
  ["[(valid-defpacked-map? {:a [int? 1]}) (valid-defpacked-map? {:a int?})]", "[true false]"],
  ["(:watts (as-pack lamp (assoc good :x 1)))", "5"],
  ["(is-pack lamp (assoc good :x 1))", THROWS],
  ["(:watts (assert-pack lamp good explained-is-pack?))", "5"],
  ["(assert-pack lamp {} #(empty? (:invalid %)))", THROWS],
  ["[(as 1) (as odd? 3)]", "[1 3]"],
  ["(as nil)", THROWS],
  ["(as odd? 2)", THROWS],
])("%s", (code, expected) => {
  const shown = show(`${NS} ${code}`);
  if (typeof expected === "string") expect(shown).toBe(expected);
  else expect(shown).toMatch(expected);
});

test("an opening assertion is the function's contract", () => {
  expectProblems(`${NS}
    (defn note-size [r]
      (as-pack room r)
      (.length (:note r))) ;! error throws
    (defn twice [n] (as int? n) (* 2 n))
    (defn a [] (note-size {:lamp {:watts 0 :colour :red}})) ;! error argument-spec
    (defn b [] (twice "2")) ;! error argument-spec`);
});

test("a later assertion is a fault only if it can never pass", () => {
  expectProblems(`${NS}
    (defpacked stool {:legs [pos-int? 0]}) ;! error argument-spec
    (defn dim [l]
      (is-pack lamp l)
      (is-pack lamp (update l :watts dec)))
    (defn own [l]
      (is-pack lamp l)
      (is-pack lamp (assoc l :owner "me"))) ;! error argument-spec`);
});

test("a failure names the invalid and the extra paths", () => {
  const { problems } = checkText(`${NS}
    (defn f [] (is-pack room {:lamp {:watts 0 :colour :red :owner "me"}}))`);
  expect(problems).toHaveLength(1);
  expect(problems[0].message).toContain(":lamp :watts");
  expect(problems[0].message).toContain(":owner");
});

test("samples come from a pack's generated predicate", () => {
  expectProblems(`${NS}
    (defn colour [l] {:pre [(as-lamp? l)] :post [(string? %)]}
      (:colour l)) ;! error return-spec`);
});
