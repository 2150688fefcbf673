import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const NS = "(ns app (:require [malli.core :as m] [malli.experimental :as mx]))";

test("m/=> gives a function its schema", () => {
  expectProblems(`${NS}
    (m/=> half [:=> [:cat :int] :int])
    (defn half [n] (/ n 2)) ;! error return-spec
    (defn shout [text] (str text "!"))
    (m/=> shout [:-> :string :string])
    (defn caller [] (shout 1)) ;! error argument-spec`);
});

test(":malli/schema may stand wherever metadata does", () => {
  expectProblems(`${NS}
    (def Step [:=> [:cat :int] :string])
    (defn ^{:malli/schema Step} a [n] n) ;! error return-spec
    (defn b "Doc." {:malli/schema Step} [n] n) ;! error return-spec
    (defn c ([n] n) {:malli/schema Step}) ;! error return-spec
    (defn d [n] {:malli/schema Step})`);
});

test("each arity of :function has its own result", () => {
  expectProblems(`${NS}
    (m/=> f [:function [:=> [:cat :int] :int] [:=> [:cat :int :int [:* :int]] :string]])
    (defn f
      ([a] a)
      ([a b & more] (+ a b))) ;! error return-spec
    (defn caller [] (f 1 2 :x)) ;! error argument-spec`);
});

test("a guard sees the arguments and the result", () => {
  expectProblems(`${NS}
    (def Grows [:=> [:cat :int] :int [:fn (fn [[[n] result]] (> result n))]])
    (m/=> next-one Grows)
    (defn next-one [n] (inc n))
    (m/=> twice Grows)
    (defn twice [n] (* 2 n)) ;! error return-spec`);
});

test("mx/defn reads annotations", () => {
  expectProblems(`${NS}
    (mx/defn total :- :int "Doc." [start :- :int, note & more :- [:* :int]] (apply + start more))
    (mx/defn pair :- :int
      ([[a :- :int b] :- [:tuple :int :int]] (+ a b))
      ([a :- :int b :- :string] b)) ;! error return-spec
    (defn caller [] (total 1 :any 2 "3")) ;! error argument-spec`);
});

test("m/validate in :pre is a spec", () => {
  expectProblems(`${NS}
    (defn f [m] {:pre [(m/validate [:map [:n [:maybe :int]]] m)]}
      (inc (:n m))) ;! error throws`);
});

test("an arity that the schema leaves out is refused only on the JVM", () => {
  const code = `${NS} (m/=> f [:-> :int :int]) (defn f ([a] a) ([a _b] a)) (defn g [] (f 1 2))`;
  expectProblems({ "app.clj": `${code} ;! error argument-spec ;! note not-checked` });
  expectProblems({ "app.cljs": code });
});

test("parameter vectors carry schemas, if each of them has one", () => {
  expectProblems(`
    (defn both
      (^{:malli/schema [:=> [:cat :int] :string]} [x] x) ;! error return-spec
      (^{:malli/schema [:=> [:cat :int :int] :string]} [x y] (str x y)))
    (defn one
      (^{:malli/schema [:=> [:cat :int] :string]} [x] x) ;! warning invalid-spec
      ([x y] y))`);
});
