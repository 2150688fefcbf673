import { expect, test } from "vitest";
import { withValue } from "../../testing/evaluate.ts";
import { describe } from "../../values/print.ts";
import { specOf } from "../coerce.ts";
import { SpecJudge } from "./judge.ts";

const PRELUDE = `(require '[clojure.spec.alpha :as s] '[absent.lib :as lib])
  (s/def :a/n int?) (s/def :a/tag (s/or :k keyword? :s string?)) (s/def :a/self (s/and :a/self))`;

function judged(spec, value) {
  return withValue(`${PRELUDE} [${spec} ${value}]`, (pair) => {
    const judge = new SpecJudge("all");
    const { verdict, conformed } = judge.hold(specOf("spec", pair.at(0)), pair.at(1), true);
    return {
      verdict,
      conformed: conformed === undefined ? undefined : describe(conformed),
      paths: judge.failures.map(({ path }) => path.map((key) => describe(key)).join(" ")),
      threw: judge.thrown !== undefined,
    };
  });
}

test.each([
  ["(s/or :i int? :s string?)", '"a"', '[:s "a"]'],
  ["(s/and (s/or :i int?) vector?)", "1", "[:i 1]"],
  ["(s/nilable :a/tag)", "nil", "nil"],
  ["(s/keys :req-un [:a/tag])", "{:tag :k}", "{:tag [:k :k]}"],
  ["(s/map-of :a/tag :a/tag)", "{:k :v}", "{:k [:k :v]}"],
  ["(s/coll-of :a/tag)", "[:k]", "[[:k :k]]"],
  ["(s/tuple int? :a/tag)", "[1 :k]", "[1 [:k :k]]"],
  ["(s/cat :a (s/* int?) :b int?)", "[1 2 3]", "{:a [1 2], :b 3}"],
  ["(s/cat :a (s/? int?) :b string?)", '["b"]', '{:b "b"}'],
  ["(s/* (s/alt :i int? :k keyword?))", "[1 :k]", "[[:i 1] [:k :k]]"],
  ["(s/keys* :req-un [:a/n])", "[:n 1]", "{:n 1}"],
])("%s conforms %s to %s", (spec, value, conformed) => {
  expect(judged(spec, value)).toMatchObject({ verdict: "valid", conformed, paths: [] });
});

test.each([
  ["(s/int-in 0 5)", "5", [""]],
  ["(s/keys :req [:a/n])", "{}", [""]],
  ["(s/keys)", "{:a/n :x}", [":a/n"]],
  ["(s/coll-of (s/tuple int?))", "[[1] [:x] [:y]]", ["1 0", "2 0"]],
  ["(s/coll-of int? :distinct true)", "[1 1]", [""]],
  ["(s/cat :a int? :b int?)", "[1 :x]", ["1"]],
  ["(s/cat :a int? :b int?)", "[1]", [""]],
  ["(s/tuple lib/thing? int?)", "[1 :x]", ["1"]],
])("%s refuses %s at %j", (spec, value, paths) => {
  expect(judged(spec, value)).toMatchObject({ verdict: "invalid", conformed: undefined, paths });
});

test.each([
  ["a predicate of an absent library", "lib/thing?", "1"],
  ["a predicate that never returns", "(fn [_] (loop [] (recur)))", "1"],
  ["an endless seq", "(s/coll-of int?)", "(range)"],
  ["a spec that names itself", ":a/self", "1"],
])("%s leaves the verdict open", (_name, spec, value) => {
  expect(judged(spec, value)).toMatchObject({ verdict: "maybe", paths: [] });
});

test("an exception in a predicate is noted, and does not escape", () => {
  expect(judged("#(pos? (count %))", "1").threw).toBe(true);
});
