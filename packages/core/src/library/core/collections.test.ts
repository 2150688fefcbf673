import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";

// The differential test covers far more, but needs Java. Each value here is Clojure's.

test.each([
  ["(into {} (map (juxt identity inc)) [1 2])", "{1 2, 2 3}"],
  ["(set (range 6))", "#{0 1 4 3 2 5}"],
  ["(keys (zipmap [:a :b :c :d :e :f :g :h :i] (range)))", "(:e :g :c :h :b :d :f :i :a)"],
  ["(update-in {} [:a :b] (fnil conj []) 1)", "{:a {:b [1]}}"],
  ["(merge nil nil)", "nil"],
  ["(merge-with + {:a 1} nil {:a 2 :b 3})", "{:a 3, :b 3}"],
  ["(get-in {:a nil} [:a] 1)", "nil"],
  ["(partition 2 2 [:pad] [1 2 3])", "((1 2) (3 :pad))"],
  ["(partitionv 2 [1 2 3])", "([1 2])"],
  ["(partitionv-all 2 [1 2 3])", "([1 2] [3])"],
  ["(splitv-at 1 [1 2 3])", "[[1] (2 3)]"],
  ["(take 3 (mapcat list (range) (cycle [:a])))", "(0 :a 1)"],
  ["(sequence (comp (partition-all 2) (take 2)) (range))", "([0 1] [2 3])"],
  ["(sort-by count > [[1] [2 3] [4]])", "([2 3] [1] [4])"],
  ["(subseq (sorted-map 1 :a 2 :b 3 :c) > 1)", "([2 :b] [3 :c])"],
  ["(persistent! (dissoc! (transient {:a 1 :b 2 :c 3}) :a))", "{:c 3, :b 2}"],
  ["(peek (conj clojure.lang.PersistentQueue/EMPTY 1 2))", "1"],
  ["(meta (conj (with-meta [] {:m 1}) 2))", "{:m 1}"],
  ["(let [a (atom 1)] [(swap-vals! a + 2) @a])", "[[1 3] 3]"],
  ["(clojure.set/union #{1} [2 1 3])", "[2 1 3 1]"],
  ["(clojure.set/join #{{:a 1 :b 2}} #{{:a 1 :c 3} {:a 2}})", "#{{:a 1, :b 2, :c 3}}"],
  ['(clojure.walk/keywordize-keys [{"a" {"b" 1}}])', "[{:a {:b 1}}]"],
  ["(def ^:dynamic *x* 0) ((binding [*x* 1] (bound-fn [] *x*)))", "1"],
  ["(count (range 1000000000))", "1000000000"],
  ["(first (map inc (list 1 :a)))", "2"],
])("%s is %s", (text, expected) => {
  expect(show(text)).toBe(expected);
});

test.each([
  ["(nth [1] 1)", "IndexOutOfBoundsException"],
  ["(count :a)", "UnsupportedOperationException"],
  ["(first 1)", "IllegalArgumentException"],
  ["(assoc '(1) 0 1)", "ClassCastException"],
  ["(sort [1 :a])", "ClassCastException"],
  ["(first (for [x [1 :a]] (inc x)))", "ClassCastException"],
  ["(pop [])", "IllegalStateException"],
  ["(contains? '(1) 0)", "IllegalArgumentException"],
  ["(first (map inc [1 :a]))", "ClassCastException"],
])("%s throws %s", (text, name) => {
  expect(show(text)).toBe(`#gra/throws java.lang.${name}`);
});

test.each([
  ["(contains? '(1) 0)", "false"],
  ['(first "ab")', '"a"'],
  ["[(int? 1.0) (double? 1) (char? \\a)]", "[true true true]"],
  ['(compare "a" "c")', "-1"],
  ["(case '(a) ('(a)) 1 2)", "#gra/unknown any"],
  ["(take nil [1])", "#gra/unknown any"],
])("in ClojureScript, %s is %s", (text, expected) => {
  expect(show(text, { platform: "cljs" })).toBe(expected);
});
