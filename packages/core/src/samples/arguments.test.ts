import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const witnessesOf = (text, options) =>
  expectProblems(text, options).problems.flatMap(({ severity, witness }) =>
    severity === "error" ? [witness] : [],
  );

test("a such-that that chance would never satisfy is searched for", () => {
  const text = `(>defn f [a b] [int? int? | #(= b (+ a 90210)) => string?] a) ;! error return-spec`;
  expect(witnessesOf(text)).toEqual(["(app/f 0 90210)"]);
});

test("a function whose such-that nothing satisfies is skipped, and not blamed", () => {
  const { functions } = expectProblems(
    "(>defn f [a] [int? | #(< a a) => string?] a) ;! note not-checked",
  );
  expect(functions.map(({ status }) => status)).toEqual(["skipped"]);
});

test("a such-that says what kind an open argument has", () => {
  const text = `(>defn f [n] [any? | #(< 5 n) => string?] (inc n)) ;! error return-spec`;
  expect(witnessesOf(text)).toEqual(["(app/f 6)"]);
});

test("each run gets its own atom, whose content is Unknown", () => {
  const text = `
    (>defn f [a] [#(instance? clojure.lang.Atom %) => int?] (let [n @a] (reset! a "s") n))
    (>defn g [v] [volatile? => int?] (vreset! v "s")) ;! error return-spec`;
  expect(witnessesOf(text)).toEqual(["(app/g (volatile! nil))"]);
});

test("a sample of a name with two definitions satisfies both", () => {
  expectProblems(`
    (s/def ::n int?)
    (s/def ::n pos-int?)
    (>defn f [n] [::n => number?] (/ 1 n))`);
});

test("a predicate that describes a pair is drawn as one", () => {
  const text = `
    (defn ref? [x] (and (vector? x) (= 2 (count x)) (keyword? (first x))))
    (>defn id [r] [ref? => string?] (second r))
    (>defn table [r] [ref? => string?] (first r)) ;! error return-spec`;
  expect(witnessesOf(text)).toEqual(["(app/table [:a nil])"]);
});

test("strict sampling also blames what a spec leaves open", () => {
  const text = "(>defn f [x] [any? => number?] (inc x))";
  expectProblems(text);
  expectProblems(`${text} ;! error throws`, { strict: true });
});
