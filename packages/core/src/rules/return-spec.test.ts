import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

test("names the spec, the value and the path", () => {
  const [problem] = checkText(`
    (>defn fee [price customer-type]
      [number? keyword? => number?]
      (if (= customer-type :premium) (* price 0.9) :invalid))`).problems;
  expect(problem.message).toBe(
    "The return spec is `number?`, but it is possible to return a value like `:invalid` " +
      "when `(= customer-type :premium) -> else`.",
  );
  expect(problem.witness).toBe("(app/fee 0 :a)");
  expect(problem.path).toMatchObject([{ condition: "(= customer-type :premium)", branch: "else" }]);
});

test("names the failing key and predicate of a nested value", () => {
  const [problem] = checkText(`
    (s/def ::size pos-int?)
    (>defn empty-box [] [=> (s/keys :req-un [::size])] {:size 0})`).problems;
  expect(problem.explain).toEqual([
    { path: [":size"], predicate: "pos-int?", value: "0", via: [":app/size"] },
  ]);
});

test("points at the form that implies a nil, and offers a nilable spec", () => {
  const { problems } = expectProblems(`
    (>defn sign [n] [int? => keyword?]
      (cond ;! error return-spec
        (pos? n) :plus
        (neg? n) :minus))`);
  expect(problems[0].fixes).toMatchObject([{ text: "(? keyword?)" }]);
});

test("keeps the values of one run correlated", () => {
  expectProblems(`
    (>defn twice [n] [int? => int?]
      (let [small? (< n 5) v (if small? n "big")] (if small? v (count v))))`);
});

test("holds a result to its such-that clause", () => {
  expectProblems(`
    (>defn at-least [n] [int? => int? | #(>= % n)]
      (dec n)) ;! error return-spec`);
});

test("reports a callee's fault there, and not in its callers", () => {
  expectProblems(`
    (>defn broken [n] [int? => string?]
      n) ;! error return-spec
    (>defn caller [n] [int? => string?] (broken n))`);
});

test("checks a >fn along with the function that holds it", () => {
  expectProblems(`
    (>defn labels [ns] [(s/coll-of int?) => any?]
      (mapv (>fn [n] [int? => string?]
              n) ;! error return-spec
            ns))`);
});

test("warns when a required key is one that the argument's spec does not promise", () => {
  expectProblems(`
    (s/def ::id int?)
    (s/def ::name string?)
    (>defn named [m] [(s/keys :req [::id]) => (s/keys :req [::id ::name])]
      m) ;! warning return-spec`);
});

test("a number that was cast to an int is not taken for a Long", () => {
  expectProblems("(>defn f [n] [(s/int-in 0 9) => #{Integer}] (class (int n)))");
});
