import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("follows calls to any depth, through contracts too", () => {
  const { problems } = expectProblems(`
    (defn- c [x] (when (vendor.log/on?) (println x)) x)
    (>defn b [x] [int? => int?] (c x))
    (defn- a [x] (b x))
    (>defn f [x] ^:pure [int? => int?]
      (a x)) ;! warning impure`);
  const problem = problems.find(({ rule }) => rule === "impure");
  expect(problem.message).toContain("`app/a` > `app/b` > `app/c`");
});

test("shared state is an effect, and local state is not", () => {
  expectProblems(`
    (def hits (atom 0))
    (>defn f [x] ^:pure [int? => int?]
      (swap! hits inc) ;! warning impure
      x)
    (>defn g [x] ^:pure [int? => int?] (swap! (atom x) identity))`);
});

test("a :pure-fn must be pure, and the body that it stands in for need not be", () => {
  expectProblems(`
    (>defn f [x]
      ^{:pure-fn (fn [x] (println x) x)} ;! warning impure
      [int? => int?]
      (println x)
      x)`);
});

test("printing into a string is no effect", () => {
  expectProblems("(>defn f [n] ^:pure [int? => string?] (with-out-str (print n)))");
});
