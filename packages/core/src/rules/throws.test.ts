import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";
import { expectProblems } from "../testing/marked.ts";

test("points at the call in the function's own body, and names the helper", () => {
  const { problems } = expectProblems(`
    (defn- ratio [a b] (/ a b))
    (>defn share [n] [nat-int? => number?]
      (ratio 1 n)) ;! error throws`);
  expect(problems[0].message).toContain("`(/ 1 0)`");
  expect(problems[0].message).toContain("`app/ratio`");
});

test("sees into a lazy result", () => {
  expectProblems(`
    (>defn bumped [xs] [(s/coll-of (? int?)) => seq?]
      (map inc xs)) ;! error throws`);
});

test("guards and caught exceptions are no faults", () => {
  expectProblems(`
    (>defn a [n] [int? => int?] (when (neg? n) (throw (ex-info "no" {}))) n)
    (>defn b [n] [int? => int?] (let [m (inc n)] (assert (pos? m)) m))
    (>defn c [n] [int? => number?] (try (/ 1 n) (catch ArithmeticException _ 0)))`);
});

test("overflow is reported only under strict", () => {
  const text = "(>defn add [a b] [int? int? => int?] (+ a b))";
  expectProblems(text);
  expectProblems(`${text} ;! error throws`, { strict: true });
});

test("inside a try, a standard function may throw on an unknown value", () => {
  expectProblems(`
    (>defn port [env] [map? => int?]
      (try (Long/parseLong (:port env))
           (catch NumberFormatException _ nil))) ;! warning return-spec
    (>defn label [env] [map? => string?]
      (try (str (:name env)) (catch Exception _ nil)))`);
});

test("a future's exception may be caught where it is waited for", () => {
  expectProblems(`
    (>defn f [n] [int? => any?] (try @(future (/ 1 n)) (catch Exception _ 0)))
    (>defn g [n] [int? => any?] (future (/ 1 n))) ;! warning throws`);
});

test("a composed function is not named as the call that throws", () => {
  const { problems } = expectProblems(`
    (>defn f [n] [int? => any?] ((comp (fn [x] (x 1)) inc) n)) ;! error throws`);
  expect(problems[0].message).not.toContain("(comp");
});

test("a long parameter converts any number, and refuses a character", () => {
  expect(show("((fn [^long n] n) 1.5)")).toBe("1");
  expect(show("((fn [^long n] n) (char 97))")).toBe("#gra/throws java.lang.ClassCastException");
});
