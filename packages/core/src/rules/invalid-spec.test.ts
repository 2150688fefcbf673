import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

test("an fdef that fits none of its function's arities", () => {
  expectProblems(`
    (defn add [a b] (+ a b)) ;! note not-checked
    (s/fdef add :args (s/cat :a int?) :ret int?) ;! error invalid-spec
    (defn three [] (add 1 2))
    (defn sum [& xs] (apply + xs))
    (s/fdef sum :args (s/cat :a int? :b int?) :ret int?)`);
});

test("a spec form that clojure.spec refuses", () => {
  expectProblems(`
    (s/def ::a (s/or int? string?)) ;! error invalid-spec
    (s/def ::b (s/keys :req-un [:name])) ;! error invalid-spec
    (s/def ::c (s/cat :n int? :m (s/keys :req-un [::name (or ::a ::b)])))`);
});

test("a key list or a name that clojure.spec refuses, and options that it passes over", () => {
  expectProblems(`
    (s/def :a int?) ;! error invalid-spec
    (s/def ::b (s/keys :req ::a)) ;! error invalid-spec
    (s/def ::c (s/keys [::b])) ;! warning invalid-spec
    (s/def ::d (s/coll-of int? :min 1)) ;! warning invalid-spec
    (s/def ::e (s/map-of :min int? :max-size 1)) ;! warning invalid-spec
    (s/def ::f (s/fspec :args (s/cat) :return int?)) ;! warning invalid-spec
    (s/def ::g (s/map-of :min :max :min-count 1 :conform-keys true :doc "Sizes."))
    (defn h [x] 1)
    (s/fdef h :args [int?]) ;! error invalid-spec`);
});

test("conditions that are always true, or that stand too late", () => {
  const { problems } = expectProblems(`
    (defn a [x] {:post [number?]} 1) ;! warning invalid-spec
    (defn b [x] {:pre [#(number? x)]} 1) ;! warning invalid-spec
    (defn c [x] {:pre [(s/conform int? x)]} 1) ;! warning invalid-spec
    (defn d [x] "Doc." {:pre [(number? x)]} 1) ;! warning invalid-spec
    (def ready? true)
    (defn e [x empty?] {:pre [x ready? empty?]} 1)
    (defn f [x] (println x) {:pre [x]})`);
  expect(problems[0].fixes[0].text).toBe("(number? %)");
});

test.each([
  "[:cat :int]",
  "[:=> [:cat :int]]",
  "[:=> [:cat [:vector]] :any]",
  "[:=> [:cat [:maybe :int :string]] :any]",
  "[:=> [:cat [:enum]] :any]",
  "[:=> [:cat [:int {:min 5 :max 1}]] :any]",
  "[:=> [:cat [:map [:a :int] [:a :string]]] :any]",
  "[:=> [:cat [:map [:a :int {:optional true}]]] :any]",
  "[:function [:=> [:cat :int] :any] [:=> [:cat :string] :any]]",
])("the Malli schema %s is one error, and refuses no call", (schema) => {
  const { problems } = checkText(`(defn f {:malli/schema ${schema}} [x] 1) (defn g [] (f 1))`);
  const reported = problems.filter(({ severity }) => severity !== "note");
  expect(reported.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([
    "error invalid-spec",
  ]);
});

test("what Malli passes over, and what only gra cannot see", () => {
  expectProblems(`
    (defn a {:malli/shema [:=> :cat :int]} [] 1) ;! warning invalid-spec
    (defn b {:malli/schema [:=> [:cat [:map [:k {:optinal true} :int]]] :int]} [x] 1) ;! warning invalid-spec
    (defn c (^{:malli/schema [:=> :cat :int]} [] 1) ([x] 1)) ;! warning invalid-spec
    (defn d {:malli/schema [:=> [:cat [:vector vendor.lib/properties :int]] :int]} [x] 1)
    (defn e {:malli/schema [:=> [:cat (into [:enum] [])] :int]} [x] 1)`);
});

test("a misspelt option that lists nothing loses nothing", () => {
  expectProblems(`
    (s/def ::id int?)
    (s/def ::a (s/keys :opts []))
    (s/def ::b (s/keys :opts [::id])) ;! warning invalid-spec`);
});
