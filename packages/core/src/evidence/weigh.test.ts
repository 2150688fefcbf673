import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a fault under an unknown test is a warning, unless it fails either way", () => {
  expectProblems(`
    (>defn f [] [=> int?]
      (if (vendor.db/up?) 1 :down)) ;! warning return-spec
    (>defn g [] [=> int?]
      (when (vendor.db/up?) (vendor.db/ping))
      :done) ;! error return-spec`);
});

test("a value that unknown code may have vetted is a note", () => {
  expectProblems(`
    (>defn tested [n] [(? int?) => int?]
      (if (vendor.v/number? n) (inc n) 0)) ;! note throws
    (>defn refused [n] [(? int?) => int?]
      (when-not n (vendor.v/complain))
      (inc n)) ;! note throws
    (>defn validated [n] [(? int?) => int?]
      (vendor.v/validate! n)
      (inc n)) ;! note throws`);
});

test("a test of another value vets nothing", () => {
  expectProblems(`
    (>defn f [id n] [string? (? int?) => int?]
      (if (vendor.db/exists? id) (inc n) 0)) ;! warning throws`);
});

test("a failed lookup of one argument in another is a note", () => {
  expectProblems(`
    (>defn price [prices sku] [(s/map-of string? int?) string? => int?]
      (get prices sku)) ;! note return-spec`);
});

test("chance makes a warning, unless every draw fails", () => {
  expectProblems(`
    (>defn f [] [=> number?]
      (/ 1 (rand-int 2))) ;! warning throws
    (>defn g [] [=> string?]
      (rand-int 2)) ;! error return-spec`);
});

test("without inferred purity only marked functions let data through", () => {
  const text = (marker) => `
    (defn- same [x] x)
    (>defn marked [x] ^:pure [any? => any?] x)
    (>defn f [] [=> string?] (same 1)) ${marker}
    (>defn g [] [=> string?] (marked 1)) ;! error return-spec`;
  expectProblems(text(";! error return-spec"));
  expectProblems(text(""), { inferPurity: false });
});

test("a loop over an unknown collection ends", () => {
  expectProblems(`
    (>defn size [] [=> nat-int?]
      (loop [rows (vendor.db/rows) n 0] (if (seq rows) (recur (rest rows) (inc n)) n)))`);
});

test("a test of an open value does not make it bad elsewhere", () => {
  expectProblems(`
    (>defn f [x] [any? => any?]
      (when (nil? x) (println "none"))
      (inc x)) ;! note throws`);
});

test("some-> on a host method's result is mere caution", () => {
  expectProblems(`
    (>defn f [file] [any? => string?]
      (some-> (.getParent file) str)) ;! note return-spec`);
});

test("only the decisions that matter are stated", () => {
  const { problems } = expectProblems(`
    (>defn f [] [=> int?]
      (when (vendor.log/on?) (println "f"))
      (if (vendor.db/up?) 1 :down)) ;! warning return-spec`);
  expect(problems.at(-1).assumptions).toEqual(["`(vendor.db/up?)` is nil or false"]);
});

test("what stands in for a broken callee's result is not held against the caller", () => {
  expectProblems(`
    (>defn pick [n] [int? => (? int?)]
      (if (pos? n) n :none)) ;! error return-spec
    (>defn f [n] [int? => int?] (inc (pick n)))`);
});

test("an optional key that another map has is no failed lookup", () => {
  expectProblems(`
    (s/def ::n int?)
    (>defn f [a b] [(s/keys :req [::n]) (s/keys :opt [::n]) => int?]
      (::n b)) ;! error return-spec`);
});

test("an unknown call under a test of something else vets nothing", () => {
  expectProblems(`
    (>defn f [n conn] [(? int?) any? => int?]
      (when (vendor.db/verbose? conn) (vendor.db/trace conn))
      (inc n)) ;! error throws`);
});

test("a predicate's drawn answers are tests like any other", () => {
  expectProblems(`
    (>defn flagged? [env k] [map? keyword? => boolean?] (contains? (:flags env) k))
    (>defn f [env] [map? => int?]
      (if (flagged? env :a) 1 (when (flagged? env :b) 2))) ;! warning return-spec`);
});

test("an atom that has gone into an unknown collection may be changed", () => {
  expectProblems(`
    (>defn f [] [=> int?]
      (let [n (atom nil)]
        (vendor.app/run (conj (vendor.app/defaults) {:on-start #(reset! n 1)}))
        @n))`);
});

test("what is decided in one method's run does not hold in the next", () => {
  expectProblems(`
    (def ^:dynamic *defaults* {:timeout 5})
    (defn send! [options] {:pre [(some? (:timeout options))]} options)
    (defprotocol Client (ready? [this]) (ping [this]))
    (defrecord Http []
      Client
      (ready? [this] (if (nil? *defaults*) :no :yes))
      (ping [this] (send! (merge *defaults* {:path "/"}))))`);
});
