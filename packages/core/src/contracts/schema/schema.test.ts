import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { checkText, expectProblems } from "../../testing/marked.ts";

const HEADER =
  `(ns app (:require [schema.core :as s] [schema-tools.core :as st] ` +
  `[plumbing.core :refer [defnk fnk letk]] [vendor.lib :as v]))`;

const check = (code, options = {}) => expectProblems(HEADER + code, options);

test("an annotation stands only before the body, and after a name or a parameter", () =>
  check(`
    (s/defn sum :- (s/maybe s/Int) "Adds." [a :- s/Int [b] :- [(s/one s/Int "b")]] (+ a b))
    (s/defn sign :- s/Keyword ([] :-) ([n :- s/Int] (if (neg? n) :- :+)))
    (defn wrong []
      (sum 1)) ;! error arity`));

test("a sequence schema takes nil and any sequence, and no set", () =>
  check(`
    (s/defn some-of :- [s/Int] [xs :- [s/Int]] (seq (filter even? xs)))
    (s/defn unique :- [s/Int] [xs :- [s/Int]]
      (set xs)) ;! error return-spec`));

test("the content of an open map is not blamed", () =>
  check(`(s/defn port [config :- {s/Keyword s/Any}] (inc (:port config)))`));

test("rest parameters", () =>
  check(`
    (s/defn total [& xs :- [s/Int]] (reduce + xs))
    (s/defn padded [n :- s/Int & [width :- s/Int]]
      (+ n width)) ;! error throws
    (defn wrong []
      (total 1 "2")) ;! error argument-spec`));

test("hints, primitives and :never-validate bind no caller", () =>
  check(`
    (s/defn hinted [^String text] text)
    (s/defn scaled [x :- double] x)
    (s/defn ^:never-validate loose [n :- s/Int] n)
    (defn calls [] [(hinted nil) (scaled 1) (loose "a")])`));

test("a method gets only the arguments that dispatch to it", () => {
  const { functions } = check(`
    (def Shape (s/if :side {:kind (s/eq :square) :side s/Int} {:kind (s/eq :circle) :radius s/Int}))
    (defmulti size :kind)
    (s/defmethod size :square :- s/Int [shape :- Shape] (inc (:side shape)))
    (s/defmethod size :circle :- s/Int [shape :- Shape]
      (/ (:radius shape) 2)) ;! error return-spec`);
  expect(functions.map(({ name }) => name)).toEqual(["app/size :square", "app/size :circle"]);
});

test("a record's class stands for the schemas of its fields", () =>
  check(`
    (s/defrecord Box [width :- s/Int label])
    (s/defn wider :- Box [box :- Box] (update box :width inc))
    (s/defn named :- Box [box :- Box]
      (assoc box :width "wide")) ;! error return-spec
    (s/defn strict :- Box [label]
      (strict-map->Box {:width "wide" :label label})) ;! error return-spec
    (defn any-box [m] (strict-map->Box m))`));

test("fn, letfn and def", () =>
  check(`
    (def half (s/fn :- s/Int [n :- s/Int]
      (/ n 2))) ;! error return-spec
    (defn local []
      (s/letfn [(twice [n :- s/Int] (* 2 n))]
        (twice "a"))) ;! error argument-spec
    (s/def limit :- s/Int 10)
    (s/def title :- s/Str :none) ;! error argument-spec`));

test("a function inside a form is checked on its own schemas", () => {
  const { problems } = check(`
    (defn share-of [total]
      (s/fn share [n :- s/Int]
        (quot 100 n))) ;! error throws
    (defn scaled [by]
      (s/fn :- s/Any [n :- s/Int] (quot n by)))
    (def graph {:mean (fnk [n :- s/Int]
                        (/ 1 n))}) ;! error throws
    (defn labels [xs]
      (s/letfn [(label :- s/Str [n :- s/Int]
                  (when (pos? n) "some"))] ;! error return-spec
        (map label xs)))`);
  expect(problems[0].message).toMatch(/^In `share`: /);
});

test("a fault of an inner function is reported once", () => {
  const { problems } = checkText(`${HEADER}
    (s/defn outer [n :- s/Int] ((s/fn [m :- s/Int] (quot 1 m)) n))`);
  expect(problems.filter(({ rule }) => rule === "throws")).toHaveLength(1);
});

test("annotations that Schema refuses or passes over, unless the macro is only like its own", () =>
  check(
    `(s/defn a [& xs :- s/Int] 1) ;! error invalid-spec
     (s/defn b "Doc." :- s/Int [] 1) ;! error invalid-spec
     (s/defn c [] :- s/Int 1) ;! warning invalid-spec
     (s/defn d [{:keys [k :- s/Int]}] 1) ;! warning invalid-spec
     (v/defn-checked e [& xs :- v/Ints] 1)`,
    { lintAs: { "vendor.lib/defn-checked": "schema.core/defn" } },
  ));

test("validate is a guard", () =>
  check(`
    (s/defn next-of :- s/Int [n :- (s/maybe s/Int)]
      (inc (s/validate s/Int n)))`));

test("a validation that gra cannot decide may throw", () =>
  check(`
    (require '[clojure.test :refer [deftest is]])
    (def valid! (s/validator v/Thing))
    (defn accept [x] (valid! x) :accepted)
    (deftest refuses (is (thrown? Exception (accept 1))))`));

test("keyword functions", () =>
  check(`
    (defnk area :- s/Int [[:size w :- s/Int {h :- s/Int 1}] & others :as all] (* w h))
    (s/defn sum :- s/Int [m :- {:a s/Int}] (letk [[a {b 2}] m] (+ a b)))
    (def node (fnk [a {b :- (s/maybe s/Int) nil}]
      (inc b))) ;! error throws
    (defn wrong []
      (area {:size {:h 2}})) ;! error argument-spec`));

test("a wrapper is read through :lint-as", () =>
  check(
    `(v/defn-checked half :- s/Int [n :- s/Int]
       (/ n 2)) ;! error return-spec`,
    { lintAs: { "vendor.lib/defn-checked": "schema.core/defn" } },
  ));

test("a macro that is only like Compojure's need not give a function", () =>
  check(
    `(s/defn routes [route :- [s/Any]] route)
     (defn app [] (routes (v/GET "/" [] "ok")))`,
    { lintAs: { "vendor.lib/GET": "compojure.core/GET" } },
  ));

test("a malformed schema is reported at its contract, and refuses no call", () =>
  check(`
    (s/defn a [x :- [s/Int s/Str]] x) ;! warning invalid-spec
    (s/defn b [x :- {:k string?}] x) ;! warning invalid-spec
    (s/defschema Name s/Str) ;! error invalid-spec
    (defn calls [] [(a 1) (b {:k 1})])`));

test("a schema that gra cannot see refuses nothing", () => {
  const { problems } = checkText(`${HEADER}
    (s/defn f :- {:a v/Thing} [x :- (merge v/Base {:b s/Int})] {:a (inc (:c x))})`);
  expect(problems.filter(({ severity }) => severity !== "note")).toEqual([]);
});

test.each([
  ["(st/dissoc A :b)", "{:a 1 :b 1}", false],
  ["(st/select-keys A [:b])", "{:b 1}", true],
  ["(st/assoc A :b s/Str)", '{:a 1 :b "x"}', true],
  ["(st/merge A {(s/optional-key :a) s/Int})", "{}", true],
  ["(st/optional-keys A)", "{}", true],
  ["(st/required-keys A [:b])", "{:a 1}", false],
  ["(st/update A :b s/maybe)", "{:a 1 :b nil}", true],
  ["(st/get-in A [:b])", "1", true],
  ["(st/dissoc-in {:x A} [:x :a])", "{:x {}}", true],
  ["(st/dissoc-in {:x {:y s/Int}} [:x :y])", "{:x {}}", false],
  ["(st/open-schema {:x [(s/maybe A)]})", "{:x [{:a 1 :c 1}] :y 1}", true],
  ["(st/open-schema {:x [A]})", "{:x [{:c 1}]}", false],
  ["(st/optional-keys-schema {:x A})", "{:x {}}", true],
  ["(st/any-keyword-keys A)", "{:a 1 :c 1}", true],
  ["(st/merge A st/AnyKeywordKeys)", '{:a 1 "c" 1}', false],
  ["{:a (st/default s/Int 1)}", "{}", false],
])("%s on %s", (schema, value, isValid) => {
  const base = "(def A {:a s/Int (s/optional-key :b) s/Int})";
  expect(show(`${HEADER} ${base} (nil? (s/check ${schema} ${value}))`)).toBe(String(isValid));
});
