import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

test("names the spec, the value and the path", () => {
  const [problem] = checkText(`
    (>defn fee [price customer-type]
      [number? keyword? => number?]
      (if (= customer-type :premium) (* price 0.9) :invalid))`).problems;
  expect(problem.message).toBe(
    "The return spec is `number?`, but it returns `:invalid` " +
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

test.each([
  ["(when (pos? n) n)", "(defn g [n] (inc (f n)))"],
  ["(when (pos? n) n)", "(defn g [n] (let [m (f n)] (* 2 m)))"],
  ["(when (pos? n) n)", "(defn g [n] (-> n f inc))"],
  ["(try (quot 1 n) (catch Exception _ nil))", ""],
])("offers no nilable spec for %s beside %j, where it would hide a crash", (body, caller) => {
  const fixesWith = (code, other) => {
    const { problems } = checkText(`(>defn f [n] [int? => int?] ${code}) ${other}`);
    return problems.find(({ rule }) => rule === "return-spec").fixes;
  };
  expect(fixesWith(body, caller)).toBeUndefined();
  expect(fixesWith("(when (pos? n) n)", "(defn g [n] (or (f n) 0))")).toHaveLength(1);
});

test("offers no nilable spec for the nil that a helper gives in place of an exception", () => {
  const { problems } = expectProblems(`
    (defn fetch [n] (try (str (vendor.db/pull n)) (catch Exception _ nil)))
    (>defn f [n] [int? => string?] (fetch n)) ;! warning return-spec`);
  expect(problems.flatMap(({ fixes = [] }) => fixes)).toEqual([]);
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
