import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";
import { checkText, expectProblems } from "../testing/marked.ts";

const NS = `(ns app (:require [clojure.spec.alpha :as s]))
  (s/def ::name string?)
  (s/def ::person (s/keys :req [::name]))`;

test("samples come from :pre, and :post points at the expression", () => {
  expectProblems(`${NS}
    (defn- greet [person loud?]
      {:pre [(and (s/valid? ::person person) (boolean? loud?))] :post [(string? %)]}
      (if loud?
        (count (::name person)) ;! error return-spec
        (::name person)))
    (defn size [x]
      {:pre [(or (nil? x) (int? x))]}
      (inc x)) ;! error throws
    (defn label [kind]
      {:pre [(contains? #{:a :b} kind)]}
      (case kind :a 1)) ;! error throws`);
});

test("other tests relate the parameters and the result", () => {
  expectProblems(`
    (defn gap [low high]
      {:pre [(int? low) (int? high) (< low high)] :post [(< 0 % (inc (- high low)))]}
      (- high low))
    (defn shrink ^{:pre [(int? n)] :post [(< % n)]} [n]
      (quot n 2)) ;! error return-spec
    (defn backwards [] (gap 2 1)) ;! error argument-spec`);
});

test("a parameter that no test describes is unknown", () => {
  expectProblems(`
    (defn f [items n] {:pre [(seq items) (int? n)]} (assoc items n 1))
    (defn g [string? x] {:pre [(string? x)]} (inc x))
    (defn h [] (g int? 1))
    (defn only-a-map [x] {:pre [(int? x)]})
    (defn i [] (only-a-map "a"))`);
});

test("a spec that rests on a parameter is no spec of its own", () => {
  expectProblems(`${NS}
    (defn fits [spec x] {:pre [(s/valid? spec x)]} x)
    (defn good [] (fits int? 1))
    (defn bad [] (fits int? "1")) ;! error argument-spec`);
});

test.each([
  ["[person] {:pre [(s/valid? ::person person)]} person", "{::name 1}"],
  ["[person] (s/assert ::person person) person", "{::name 1}"],
  ["[pet] {:pre [(s/valid? ::person (:owner pet))]} pet", "{:owner {::name 1}}"],
])("a failure of %s is explained", (definition, argument) => {
  const { problems } = checkText(`${NS} (defn f ${definition}) (defn g [] (f ${argument}))`);
  expect(problems).toMatchObject([
    { rule: "argument-spec", explain: [{ value: "1", via: [":app/person", ":app/name"] }] },
  ]);
  expect(problems[0].message).toMatch(/:app\/name.*string\?|string\?.*:app\/name/s);
});

test("a plain opening assert binds callers, and is no contract to sample from", () => {
  const text = `(defn root [n] (assert (nat-int? n) "negative") (/ 1 n))
    (defn later [n] (println n) (assert (pos? n)) n)
    (defn to-do [n] (assert false))
    (defn a [] (root -1)) ;! error argument-spec
    (defn b [] (later -1))
    (defn c [] (to-do 1))`;
  expectProblems(text);
  expect(checkText(text).functions).toEqual([]);
});

test("evaluation enforces :pre and :post as Clojure does", () => {
  const f = "(defn f [n] {:pre [(int? n)] :post [(pos? %)]} (dec n))";
  expect(show(`${f} (f 2)`)).toBe("1");
  expect(show(`${f} (f 1)`)).toMatch(/throws .*AssertionError/);
  expect(show(`${f} (f :a)`)).toMatch(/throws .*AssertionError/);
});

test("a :post adds no branch", () => {
  const { functions } = checkText(
    "(defn f [n] {:pre [(int? n)] :post [(int? %)]} (if (pos? n) 1 2))",
  );
  expect(functions).toMatchObject([{ status: "checked", branches: 2, reached: 2 }]);
});

test("the :pre of a variadic arity does not bind the fixed one beside it", () => {
  expectProblems(`(defn f ([a & more] {:pre [(int? a)]} more) ([a] a))
    (defn one [] (f :a))
    (defn two [] (f :a :b)) ;! error argument-spec`);
});

test("samples also come from tests of destructured keys, and of every item", () => {
  expectProblems(`
    (defn ratio [{:keys [a] :size/keys [b]}]
      {:pre [(int? a) (int? b)]}
      (/ a b)) ;! error throws
    (defn scale [{:keys [by note] :or {by 1}}] {:pre [(int? by) (or (nil? note) (string? note))]} by)
    (defn mean [ns]
      {:pre [(every? int? ns) (vector? ns)]}
      (/ (reduce + ns) (count ns))) ;! error throws
    (defn total [ns] {:pre [(every? int? ns)]} (reduce + ns))
    (defn fine [] [(scale nil) (scale {}) (total nil) (ratio {:a 1 :size/b 2})])
    (defn a [] (ratio {:a 1 :b 2})) ;! error argument-spec
    (defn b [] (mean [1 :a])) ;! error argument-spec`);
});

test("samples come from every? alone, from a test of a key, and from a library's predicate", () => {
  expectProblems(`
    (defn mean [xs] {:pre [(every? number? xs)]}
      (/ (reduce + xs) (count xs))) ;! error throws
    (defn digits [s] {:pre [(string? s) (every? #{\\1} s)]} (subs s 0))
    (defn size [m] {:pre [(int? (:n m))] :post [(string? %)]}
      (:n m)) ;! error return-spec
    (defn label [c] {:pre [(vendor.db/open? c)] :post [(string? %)]}
      :open) ;! error return-spec
    (defn calls [] (mean nil) (digits "1") (size {:n 1}))`);
});

test("samples come from the spec that a predicate validates against", () => {
  expectProblems(`
    (s/def ::user (s/keys :opt-un [::email]))
    (s/def ::email string?)
    (s/def ::id (s/or :n int? :s string?))
    (defn user? [x] (s/valid? ::user x))
    (defn id? [x] (s/valid? ::id x))
    (defn email [u] {:pre [(user? u)] :post [(string? %)]}
      (:email u)) ;! error return-spec
    (>defn unconformed [] [=> (s/and id? int?)] 1)`);
});
