import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("direct calls of functions, keywords and macros", () => {
  expectProblems(`
    (defn pair [a b] [a b])
    (defmacro twice [form] (list 'do form form))
    (defn f [m]
      (pair 1) ;! error arity
      (inc 1 2) ;! error arity
      (:k m 1 2) ;! error arity
      (twice)) ;! error arity`);
});

test("calls through higher-order functions", () => {
  expectProblems(`
    (defn pair [a b] [a b])
    (>defn f [xs] [(s/coll-of int?) => any?]
      (mapv pair xs)) ;! error arity`);
});

test("nothing inside what may be a macro call", () => {
  expectProblems(`
    (defn pair [a b] [a b])
    (defn f [x] (vendor.flow/chain x (pair 1) (inc)))`);
});

test("a function that map or reduce cannot call, whatever the collection holds", () => {
  expectProblems(`
    (defn pair [a b] [a b])
    (defn f [xs] (map pair xs)) ;! error arity
    (defn g [xs] (reduce (fn [x] x) 0 xs)) ;! error arity
    (defn h [xs] (map pair xs xs) (->> xs (map pair xs)) (vendor.db/->> xs (map pair xs)))`);
});

test("a macro may write a call for each side of its own test", () => {
  expectProblems(`
    (defn draw [id n] [id n])
    (defmacro with-id [[f x & more]]
      \`(if (map? ~x) (~f ~x ~@more) (~f {} ~x ~@more)))
    (defmacro always [[f x]] \`(~f ~x 1 2))
    (defn a [n] (with-id (draw n)))
    (>defn e [n] [any? => any?] (with-id (draw n))) ;! note arity
    (defn b [n] (always (draw n))) ;! error arity
    (defn c [n] (and n (draw n))) ;! error arity
    (defn d [n] (some-> n (draw 1 2))) ;! error arity`);
});

test("a list that opens with a keyword may be the syntax of an absent macro", () => {
  expectProblems(`(defn f [g] (vendor.mock/with-calls [(:do :more g [_])] (g 1)))
    (defn h [m] (:a m 1 2)) ;! error arity`);
});

test("spec's simple generators ignore their arguments", () => {
  expectProblems("(require '[clojure.spec.gen.alpha :as gen]) (defn ages [] (gen/int 130))");
});

test("the arities of a library's model are less sure than those of Clojure itself", () => {
  expectProblems(`(require '[malli.core :as m])
    (defn a [] (m/validate)) ;! warning arity
    (defn b [] (short 1 2)) ;! error arity`);
});

test("a macro that is linted as defn may add arities", () => {
  const lintAs = { "vendor.db/defquery": "clojure.core/defn" };
  expectProblems(
    `(vendor.db/defquery by-id [id] {:id id})
     (defn f [tx] (by-id tx 1)) ;! warning arity`,
    { lintAs },
  );
});

test("a method must take some number of arguments that its dispatch function takes", () => {
  expectProblems(`
    (defmulti area (fn [shape unit] (:type shape)))
    (defmethod area :dot [shape] 0) ;! error arity
    (defmethod area :box [shape unit] 1)
    (defmethod area :any [shape & more] 1)
    (defmulti label :type)
    (defmethod label :dot [shape fallback] "dot")`);
});

test("only a direct argument of what may be a macro can be threaded into", () => {
  expectProblems(`(ns app (:require [vendor.bus :as bus]))
    (defn pair [a b] [a b])
    (defn a [x] (bus/publish x (pair 1)))
    (defn b [x] (bus/publish (vec (pair x)))) ;! warning arity
    (defn c [x] (bus/watch (fn [] (pair x)))) ;! warning arity`);
});

test("a method inside a library's macro is no call", () => {
  expectProblems(`
    (defn size [x] 1)
    (vendor.lib/extend-type String vendor.lib/Sized (size [this] 0))
    (vendor.lib/definterface+ Updating (update [_ value]))
    (defn f [x] (vendor.lib/send (size [x] 0))) ;! warning arity`);
});

test("in ClojureScript, a cell that is given no value holds nil", () => {
  const text = (severity) => `(ns app)
    (def state (atom)) ;! ${severity} arity
    (defn clear [] (reset! state)) ;! ${severity} arity`;
  expectProblems({ "app.cljs": text("note") });
  expectProblems({ "app.clj": text("error") });
});
