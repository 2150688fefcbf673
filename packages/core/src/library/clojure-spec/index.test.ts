import { expect, test } from "vitest";
import { specOf } from "../../specs/coerce.ts";
import { generated } from "../../specs/generator.ts";
import { validate } from "../../specs/validate.ts";
import { show, withValue } from "../../testing/evaluate.ts";
import { expectProblems } from "../../testing/marked.ts";
import { run } from "../../values/run.ts";

const PRELUDE = `(require '[clojure.spec.alpha :as s] '[clojure.spec.gen.alpha :as gen]
                          '[clojure.test.check.generators :as tc] '[absent.lib :as lib])
  (s/def :a/id (s/or :n int? :k keyword?))
  (s/def :a/pair (s/cat :k keyword? :n (s/? int?)))
  (defmulti event :type)
  (defmethod event :click [_] (s/keys :req [:a/id]))`;

test.each([
  ["(s/conform (s/keys :req-un [:a/id]) {:id 1})", "{:id [:n 1]}"],
  ["(s/conform (s/and :a/id #(= :n (key %))) 1)", "[:n 1]"],
  ["(s/conform (s/* :a/pair) [:a 1 :b])", "[{:k :a, :n 1} {:k :b}]"],
  ["(s/conform (s/cat :a (s/* int?) :b (s/* int?)) [1 2])", "{:a [1 2]}"],
  ["(s/conform (s/keys* :req-un [:a/id]) [:id 1])", "{:id [:n 1]}"],
  ["(s/conform (s/coll-of :a/id :into #{}) [1])", "#{[:n 1]}"],
  ["(s/conform (s/map-of :a/id :a/id) {1 1})", "{1 [:n 1]}"],
  ["(s/conform (s/nonconforming :a/id) 1)", "1"],
  ["(s/conform int? :k)", ":clojure.spec.alpha/invalid"],
  ["(s/valid? (s/keys :req [(or :a/id :a/pair)]) {})", "false"],
  ["(s/valid? (s/multi-spec event :type) {:type :click :a/id 1})", "true"],
  ["(s/valid? (s/multi-spec event :type) {:type :drag})", "false"],
  ["(s/valid? #{nil} nil)", "false"],
  ["(s/valid? (s/int-in 0 3) 3)", "false"],
  ["(s/valid? pos? :k)", "#gra/throws java.lang.ClassCastException"],
  ["(s/valid? (s/or :a lib/thing? :b pos?) :k)", "#gra/unknown boolean"],
  ["(s/valid? :a/id (lib/f))", "#gra/unknown boolean"],
  ["(s/assert int? :k)", "#gra/throws clojure.lang.ExceptionInfo"],
  ["(s/explain-data :a/id 1)", "nil"],
  ['(get-in (s/explain-data int? "x") [::s/problems 0 :val])', '"x"'],
  [
    '(map (juxt :path :pred :via :in) (::s/problems (s/explain-data (s/tuple :a/id) ["x"])))',
    "([[0 :n] clojure.core/int? [:a/id] [0]] [[0 :k] clojure.core/keyword? [:a/id] [0]])",
  ],
])("%s is %s", (code, expected) => {
  expect(show(`${PRELUDE} ${code}`)).toBe(expected);
});

function samplesOf(spec) {
  const chance = { random: () => run.random(), draw: () => 7 };
  return withValue(`${PRELUDE} ${spec}`, (value) => {
    const made = specOf("spec", value);
    const samples = Array.from({ length: 30 }, () => generated(made, chance));
    return samples.map((sample) => (sample === undefined ? "none" : validate(made, sample)));
  });
}

test.each([
  ['#(re-matches #"id-\\w*" %)', '(gen/fmap (partial str "id-") (gen/string-alphanumeric))'],
  ["#{7}", "(s/gen int?)"],
  ["(s/coll-of #{1 2} :count 3)", "(gen/vector (gen/elements [1 2]) 3)"],
  ["(fn [[a b]] (<= a b))", "(tc/let [a (tc/choose 0 9) b (tc/choose a 9)] [a b])"],
  ["odd?", "(gen/such-that odd? (gen/choose 0 9))"],
  ["(s/map-of #{:a} nat-int?)", "(tc/hash-map :a tc/nat)"],
])("the user's generator gives values of %s", (spec, generator) => {
  expect(new Set(samplesOf(`(s/with-gen ${spec} (fn [] ${generator}))`))).toEqual(
    new Set(["valid"]),
  );
});

test("a generator that gra cannot run gives nothing", () => {
  expect(new Set(samplesOf("(s/with-gen int? lib/generator)"))).toEqual(new Set(["none"]));
});

test("a value that s/valid? accepted is known to satisfy the spec", () => {
  expectProblems(`(ns a (:require [clojure.spec.alpha :as s] [absent.lib :as lib]
                                 [com.fulcrologic.guardrails.core :refer [>defn =>]]))
(s/def ::name string?)
(>defn size [] [=> int?]
  (let [x (lib/f)]
    (if (s/valid? ::name x)
      x ;! warning return-spec
      0)))`);
});
