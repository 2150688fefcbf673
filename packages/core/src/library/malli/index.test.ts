import { expect, test } from "vitest";
import { specOf } from "../../specs/coerce.ts";
import { generated } from "../../specs/generator.ts";
import { show, withValue } from "../../testing/evaluate.ts";

const PRELUDE = `(require '[malli.core :as m] '[malli.util :as mu] '[malli.registry :as mr]
                          '[com.fulcrologic.guardrails.malli.registry :as gr] '[absent.lib :as lib])
  (gr/register! :a/id :int)
  (gr/merge-schemas! {:a/user [:map :a/id] :a/words [:* :string]})
  (gr/merge-schemas! (zipmap [:a/computed] [:keyword]))
  (mr/set-default-registry!
    (mr/composite-registry (m/default-schemas) (mu/schemas) {:a/flag :boolean} (lib/registry)))
  (def Tree [:maybe [:tuple :int [:ref #'Tree]]])`;

test.each([
  ["[:int {:min 1 :max 3}]", "3", "4"],
  ["[:string {:min 1}]", '"a"', '""'],
  ["[:> 1]", "1.5", "1"],
  ["pos-int?", "1", "0"],
  ["[:enum nil nil false]", "nil", "true"],
  ['[:re "b+"]', '"abc"', '"a"'],
  ["[:fn pos?]", "1", ":k"],
  ["[:not :int]", ":k", "1"],
  ["[:qualified-keyword {:namespace :a}]", ":a/b", ":b/a"],
  ["[:map [:a {:optional true} :int]]", "{:a/id :unchecked}", "{:a nil}"],
  ["[:map {:closed true} [:a :int]]", "{:a 1}", "{:a 1 :b 2}"],
  ["[:map [:a :int] [::m/default [:map-of :string :int]]]", '{:a 1 "b" 2}', "{:a 1 :b 2}"],
  ["[:vector :int]", "[1]", "'(1)"],
  ["[:every :int]", "#{1}", "[:k]"],
  ["[:and [:orn [:n :int]] pos-int?]", "1", "0"],
  ["[:multi {:dispatch :t} [:a [:map :a/id]] [::m/default :nil]]", "nil", "{:t :a}"],
  ["[:* :int]", "[]", "nil"],
  ["[:cat :int :a/words]", '[1 "a" "b"]', '[1 ["a"]]'],
  ["[:cat :int [:schema :a/words]]", '[1 ["a"]]', '[1 "a"]'],
  ["[:repeat {:min 1 :max 2} :int]", "[1 2]", "[1 2 3]"],
  ["[:=> [:cat :int] :int]", ":k", "1"],
  [":a/user", "{:a/id 1}", "{:a/id :k}"],
  [":a/computed", ":k", "1"],
  [":a/flag", "true", "1"],
  ["Tree", "[1 [2 nil]]", "[1 [:k nil]]"],
  ['[:schema {:registry {"n" [:or :int [:vector [:ref "n"]]]}} "n"]', "[[1]]", "[[:k]]"],
  ["(m/from-ast {:type :vector :child {:type :int}})", "[1]", "[:k]"],
  ["[:merge :a/user [:map [:a/id :string]]]", '{:a/id "x"}', "{:a/id 1}"],
  ["[:union :a/user [:map [:a/id :string]]]", "{:a/id 1}", "{:a/id :k}"],
  ["(mu/optional-keys :a/user)", "{}", "{:a/id :k}"],
  ["(mu/closed-schema [:vector [:map]])", "[{}]", "[{:a 1}]"],
  ["(mu/assoc-in :map [:a :b] :int)", "{:a {:b 1}}", "{:a {}}"],
])("%s takes %s and refuses %s", (schema, valid, invalid) => {
  expect(show(`${PRELUDE} (mapv (m/validator ${schema}) [${valid} ${invalid}])`)).toBe(
    "[true false]",
  );
});

test.each([
  "lib/Schema",
  "[:a/custom :int]",
  "[:fn '(fn [x] x)]",
  ":time/instant",
  "[:int {:min lib/n}]",
])("%s is not guessed at", (schema) =>
  expect(show(`${PRELUDE} (m/validate ${schema} 1)`)).toBe("#gra/unknown boolean"),
);

test.each([
  ["(mu/select-keys [:map [:a int?] [:b :int]] [:a])", "[:map [:a int?]]"],
  ["(mu/rename-keys [:map [:a :int] [:b :string]] {:a :b})", "[:map [:b :int]]"],
  ["(mu/merge [:map [:a {:optional true} :int]] [:map [:a :string]])", "[:map [:a :string]]"],
  ["(mu/get-in [:map [:a [:vector :int]]] [:a 0])", ":int"],
  ["(mu/dissoc [:map {:closed true} [:a :int]] :a)", "[:map {:closed true}]"],
])("%s has the form %s", (code, form) => {
  expect(show(`${PRELUDE} (m/form ${code})`)).toBe(form);
});

test.each([
  ["[:int {:gen/elements [4]}]", 4],
  ["[:int {:gen/return 2 :gen/fmap inc}]", 3],
  ["[:int {:gen/min 5}]", 5],
])("%s generates %i", (schema, expected) => {
  const chance = { random: () => 0, draw: (spec) => spec.min };
  const draw = (value) => generated(specOf("malli", value), chance);
  expect(withValue(`${PRELUDE} ${schema}`, draw)).toBe(expected);
});
