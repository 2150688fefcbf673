import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

const NS = "(ns app (:require [clojure.spec.alpha :as s] [orchestra.core :refer [defn-spec]]))";

test("an fdef may stand before the function, or after it", () => {
  expectProblems(`${NS}
    (s/fdef before :args (s/cat :n nat-int?) :ret pos-int?)
    (defn before [n] n) ;! error return-spec
    (defn after [n] (inc n))
    (s/fdef after :args (s/cat :n nat-int?) :ret pos-int?)
    (defn caller [] (after -1)) ;! error argument-spec`);
});

test("an fdef may stand in another namespace, and describe a library's function", () => {
  expectProblems({
    "src/app.clj": `(ns app (:require [far.away :as far]))
      (defn half [n] (/ n 2)) ;! error return-spec
      (defn fetch [] (far/fetch :url)) ;! error argument-spec`,
    "src/app/specs.clj": `(ns app.specs (:require [clojure.spec.alpha :as s] [app :as a] [far.away]))
      (s/fdef a/half :args (s/cat :n int?) :ret int?)
      (s/fdef far.away/fetch :args (s/cat :url string?))`,
  });
});

test(":fn sees conformed arguments and the conformed result", () => {
  expectProblems(`${NS}
    (s/fdef same :args (s/cat :x (s/or :n int? :s string?)) :ret (s/or :n int? :s string?)
      :fn #(= (:ret %) (-> % :args :x)))
    (defn same [x] x)
    (s/fdef grow :args (s/cat :n nat-int?) :fn #(> (:ret %) (-> % :args :n)))
    (defn grow [n] (* 2 n)) ;! error return-spec`);
});

test("one fdef covers several arities and keyword arguments", () => {
  expectProblems(`${NS}
    (s/def ::by int?)
    (s/fdef add :args (s/cat :a int? :b (s/? int?)) :ret int?)
    (defn add
      ([a] (add a 1))
      ([a b] (str a b))) ;! error return-spec
    (s/fdef shift :args (s/cat :n int? :options (s/keys* :req-un [::by])) :ret int?)
    (defn shift [n & {:keys [by]}] (+ n by))
    (defn as-map [] (shift 1 {:by 2}))`);
});

test("a macro's fdef is about its forms", () => {
  const { problems, functions } = checkText(`${NS}
    (s/fdef unless :args (s/cat :test any? :body (s/* any?)) :ret int?)
    (defmacro unless [test & body] (list* 'when-not test body))
    (defn f [x] (unless x 1))`);
  expect([problems, functions]).toEqual([[], []]);
});

test("Orchestra's defn-spec is a defn with an fdef", () => {
  expectProblems(`${NS}
    (defn-spec size nat-int? "Counts." [items (s/* int?)] (count items))
    (defn-spec total int? [start int? & more (s/* int?)] (apply + start more))
    (defn-spec grow int? {:fn #(> (:ret %) (-> % :args :n))} [n int?]
      (* 2 n)) ;! error return-spec
    (defn-spec pick string?
      ([] "none")
      ([{:keys [a]} map?] (keyword (str a)))) ;! error return-spec
    (defn fine [] (size [1 2]))
    (defn mixed [] (total 1 2 "3")) ;! error argument-spec`);
});

test("only the last fdef holds, and none of two files that differ", () => {
  const fdef = (ret) =>
    `(clojure.spec.alpha/fdef app/label :args (clojure.spec.alpha/cat) :ret ${ret})`;
  const label = '(defn label [] "a")';
  expectProblems(`${fdef("keyword?")} ${fdef("string?")} ${label}`);
  expectProblems(`${fdef("string?")} ${fdef("keyword?")} ${label} ;! error return-spec`);
  expectProblems({ "app.clj": `${fdef("int?")} ${label}`, "b.clj": `(ns b) ${fdef("string?")}` });
});
