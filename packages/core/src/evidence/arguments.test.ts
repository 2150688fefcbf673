import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a precondition that only rules out one mistake does not describe its argument", () => {
  expectProblems(`
    (defn a [n] {:pre [(pos? n)]} (format "%d" n)) ;! note throws
    (defn b [n] {:pre [(number? n)]} (format "%d" n)) ;! error throws`);
});

test("a failure that needs no undescribed argument is certain", () => {
  expectProblems(`
    (defn a [n label] {:pre [(int? n)]} [label (/ 1 n)]) ;! error throws
    (defn b [n] {:pre [(pos? n)] :post [(string? %)]} (inc n)) ;! error return-spec`);
});

test("a lone :post does not describe the arguments, but a call in the project does", () => {
  const text = (call, severity) => `
    (defn box [size] {:post [(string? %)]}
      (when (= size :small) "envelope")) ;! ${severity} return-spec
    (defn order [] ${call})`;
  expectProblems(text("(box :small)", "note"));
  expectProblems(text("(box :large)", "error"));
  expectProblems(text("(vendor.lib/run-> 1 (box :large))", "note").replace("[size]", "[size & _]"));
  expectProblems(text("(vendor.lib/thrown? (box :large))", "note"));
});

test("what a spec leaves open is not blamed where a sample must spell it out", () => {
  expectProblems(`
    (>defn keyed [m] [(s/map-of any? int?) => any?] (mapv inc (keys m))) ;! note throws
    (s/fdef options :args (s/* any?))
    (defn options [& pairs] (apply hash-map pairs)) ;! note throws`);
});

test("a collection that the search grows keeps its items open", () => {
  expectProblems(`
    (>defn weed! [names] [(s/coll-of keyword?) => nil?] nil)
    (>defn weed-all! [screen beds] [any? (s/coll-of map?) => any?]
      (weed! (map :label beds))
      (when (> (count beds) 9) (vendor.v/tick)))`);
});

test("a value that stands in for a conjunction is of no kind that one of its parts refused", () => {
  expectProblems(`
    (defn part? [x] (or (string? x) (coll? x)))
    (s/def ::triple (s/and (s/coll-of part? :kind seq :count 3)
                           (s/cat :op #(or (= % "A") (= % "B")) :left string? :right string?)))
    (defn operator [triple] {:pre [(s/valid? ::triple triple)]} (let [[op] triple] op))`);
});

test("a precondition does not say that rest arguments may be left out, but a call does", () => {
  const text = (call, severity) => `
    (defn widest [& sizes] {:pre [(every? int? sizes)]}
      (apply max sizes)) ;! ${severity} arity
    (defn order [] ${call})`;
  expectProblems(text("(widest 1 2)", "note"));
  expectProblems(text("(widest)", "error"));
});

test("a precondition on one key does not say that the map may be nil", () => {
  expectProblems(`
    (defn collapsed? [span] (= (:start span) (:end span)))
    (defn caret [{:keys [span] :as state}] {:pre [(collapsed? span)]}
      (inc (:zoom state))) ;! note throws`);
});
