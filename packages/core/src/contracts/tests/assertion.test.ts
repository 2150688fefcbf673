import { expect, test } from "vitest";
import { checkText, expectProblems } from "../../testing/marked.ts";

const NS = `(ns app
  (:require [clojure.spec.alpha :as s] [clojure.test :refer :all] [far.away :as far]
            [fulcro-spec.check :as check]
            [fulcro-spec.core :refer [=> assertions behavior component provided provided!
                                      specification when-mocking when-mocking!]]))
  (defn twice [n] (* 2 n))
  (s/fdef twice :args (s/cat :n int?) :ret int?)
  (defn refuse [] (throw (ex-info "no entry" {:code 7})))`;

test("is and are refute what cannot hold", () => {
  expectProblems(`${NS}
    (deftest sums
      (testing "doubling"
        (is (= 4 (twice 2)) "holds")
        (is (= 5 (twice 2))) ;! error assertion
        (is (odd? (twice 2))) ;! error assertion
        (is (get {} :a)) ;! error assertion
        (is (= 1 (refuse)))) ;! error assertion
      (are [n result] (= result (twice n))
        1 2
        2 5)) ;! error assertion`);
});

test("a problem gives what was expected, and what there is", () => {
  const { problems } = checkText(`${NS} (deftest t (is (= [5] [(twice 2)])) (is (< (twice 2) 3)))`);
  expect(problems[0].message).toMatch(/\[5\].*\[4\]/s);
  expect(problems[1].message).toContain("(not (< 4 3))");
});

test("thrown? is refuted only where nothing can throw what it names", () => {
  expectProblems(`${NS}
    (deftest failures
      (is (thrown? Exception (refuse)))
      (is (thrown-with-msg? Exception #"entry" (refuse)))
      (is (thrown-with-msg? ArithmeticException #"whatever the host says" (/ 1 0)))
      (is (thrown? Exception (twice 1.5)))
      (is (thrown? Exception (twice)))
      (is (thrown? Exception (do (far/call) 1)))
      (is (thrown? Exception (twice 1))) ;! error assertion
      (is (thrown? ArithmeticException (refuse))) ;! error assertion
      (is (thrown-with-msg? Exception #"exit" (refuse)))) ;! error assertion`);
});

test("a test that breaks a contract gets a note", () => {
  expectProblems(`${NS} (deftest t (is (= 3.0 (twice 1.5)))) ;! note argument-spec`);
});

test("nothing is refuted that rests on an unknown", () => {
  expectProblems(`${NS}
    (defn fail! [] (is false))
    (deftest library (is (= 1 (far/call))) (is (match? {:a 1} {})))
    (deftest branch (when (far/call) (is false)))
    (deftest callback (far/on-error (fn [_] (is false))))
    (deftest caught (is (try (doseq [_ (far/items)] (refuse)) nil (catch Exception e e))))
    (deftest chance (is (= 3 (rand-int 1000))))
    (deftest state (let [seen (atom 0)] (far/call #(reset! seen 1)) (is (= 1 @seen))))
    (deftest redefined (with-redefs [twice inc] (is (= 3 (twice 2)))))`);
});

test("a fixture may redefine anything", () => {
  expectProblems(`${NS}
    (use-fixtures :each (fn [test] (with-redefs [twice inc] (test))))
    (deftest t (is (= 3 (twice 2))))`);
});

test("each arrow of assertions is judged", () => {
  expectProblems(`${NS}
    (specification {:slow true} "twice" :focus
      (component "values"
        (assertions
          "holds"
          (twice 1) => 2
          (twice 1) =fn=> even?
          (twice 1) =check=> (check/is?* even?)
          "fails"
          (twice 1) => 3 ;! error assertion
          (twice 1) =fn=> odd? ;! error assertion
          (twice 1) =check=> (check/is?* odd?))) ;! error assertion
      (behavior "exceptions"
        (assertions
          (refuse) =throws=> Exception
          (refuse) =throws=> #"entry"
          (refuse) =throws=> (check/ex-data* (check/embeds?* {:code 7}))
          (twice "2") =throws=> #"spec"
          (refuse) =throws=> (check/ex-data* (check/embeds?* {:code 8})) ;! error assertion
          (twice 2) =throws=> Exception))) ;! error assertion`);
});

test.each(['provided "why"', 'provided! "why"', "when-mocking", "when-mocking!"])(
  "%s makes a function unknown",
  (macro) => {
    expectProblems(`${NS}
      (specification "mocks"
        (let [seen (atom nil)]
          (${macro}
            (twice n) =1x=> (reset! seen n)
            (refuse) => 1
            (assertions
              (twice 2) => 2
              (refuse) => 1
              @seen => 2
              (inc 1) => 3)))) ;! warning assertion`);
  },
);

test("a clause without an arrow is malformed", () => {
  expectProblems(`${NS} (specification "s" (assertions (twice 1) 2)) ;! error syntax`);
});

test("ClojureScript has its own order of sets, and keeps only a pattern's first line", () => {
  expectProblems({
    "app.cljs": `(ns app (:require [cljs.test :refer-macros [async deftest is]]))
      (deftest order (is (= [2 3] (vec #{2 3}))) (is (= [3 2] (vec #{2 3}))))
      (deftest lines (is (= "a" (re-find #"a
                                           b" "a"))))
      (deftest later (async done (is (= [2] [3])) (done))) ;! error assertion`,
  });
});

test("a test that catches a broken contract is not at fault", () => {
  expectProblems(`${NS}
    (defn caught [f] (try (f) (catch Exception e e)))
    (deftest helper (is (caught #(twice ""))))
    (deftest direct (try (twice "") (catch clojure.lang.ExceptionInfo e (is (ex-data e)))))`);
});

test("a checker may have a name", () => {
  expectProblems(`${NS}
    (def positive (check/checker [n] (when-not (pos? n) {:actual n})))
    (specification "named"
      (assertions
        (twice 1) =check=> (check/all* positive)
        (twice 0) =check=> positive)) ;! error assertion`);
});

test("a mock or a bound function may change the state around it", () => {
  expectProblems(`${NS}
    (def ^:dynamic *seen* nil)
    (defn spy [n] (swap! *seen* conj n))
    (deftest redefined
      (binding [*seen* (atom [])]
        (with-redefs [twice spy] (twice 1) (is (= [1] @*seen*)))))
    (deftest bound
      (let [seen (atom [])]
        (binding [far/*report* #(swap! seen conj %)] (far/call))
        (is (= 1 (count @seen)))))
    (specification "a mock has no contract"
      (when-mocking (twice _) => 1 (twice "any")))`);
});

test("a spec library may throw where its model does not", () => {
  expectProblems(`(ns app (:require [clojure.test :refer [deftest is]] [malli.core :as m]
                                    [com.fulcrologic.guardrails.malli.core :refer [>def]]))
    (>def ::in-another-registry :int)
    (deftest t (is (thrown? Exception (m/validate ::in-another-registry 1))))`);
});

test("a test may turn checks off, or leave its assertions to a helper", () => {
  expectProblems(`${NS}
    (deftest off (far/unstrument) (is (= 3.0 (twice 1.5))))
    (defn refuses [n] (is (= :refused (try (twice n) (catch Exception _ :refused)))))
    (deftest helped (refuses 1.5))`);
});

test("a mistake in an assertion is reported once, by its own rule", () => {
  expectProblems(`(ns app (:require [clojure.test :refer [deftest is]]))
    (deftest names (is (= 1 (twize 1)))) ;! error unresolved-symbol
    (deftest counts (is (= 1 (inc)))) ;! error arity`);
});

test("a print-method changes what its class prints as, and no other", () => {
  expectProblems(`${NS}
    (defmethod print-method Character [c out] (.write out (str "<" c ">")))
    (deftest own (is (= "[<x>]" (pr-str [\\x]))))
    (deftest other (is (= "<1>" (pr-str 1)))) ;! warning assertion`);
});

test("a macro's body still runs where gra cannot compute part of the expansion", () => {
  expectProblems(`${NS}
    (defmacro step [& body] \`(do ~(far/rewrite body)))
    (deftest fills (let [n (atom 0)] (step (swap! n inc)) (is (= 1 @n))))`);
});
