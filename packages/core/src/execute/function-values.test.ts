import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const TAKER = "(>defn taker [f] [[int? => int?] => any?] nil)";

test("a function that is passed is held to its gspec", () => {
  const { problems } = expectProblems(`${TAKER}
    (>defn text-only [s] [string? => int?] 1)
    (defn a [] (taker str)) ;! error argument-spec
    (defn b [] (taker (fn [x y] x))) ;! error argument-spec
    (defn c [] (taker text-only)) ;! error argument-spec
    (defn d [n] (taker inc) (taker #(+ % n)) (taker vendor.db/f))`);
  expect(problems[0]?.message).toContain('Given `0`, it returns `"0"`.');
});

test("a function that is returned is held to its fspec, and its callers are not blamed", () => {
  expectProblems(`${TAKER}
    (defn adder [n]
      #(str n %)) ;! error return-spec
    (s/fdef adder :args (s/cat :n int?) :ret (s/fspec :args (s/cat :m int?) :ret int?))
    (>defn user [] [=> int?] ((adder 1) 2))
    (>defn same [f] [[int? => string?] => [int? => int?]] f) ;! error return-spec`);
});

test("a passed function's own fault, guard and state are left alone", () => {
  expectProblems(`${TAKER}
    (>defn broken [n] [int? => int?] (str n)) ;! error return-spec
    (defn a [] (taker broken) (taker #(broken %)) (taker #(do (assert (pos? %)) %)))
    (>defn b [] [=> zero?]
      (let [calls (atom 0)] (taker (fn [_] (swap! calls inc))) @calls))`);
});

test("a function argument that is called with the wrong number of arguments", () => {
  expectProblems("(>defn f [g] [[int? => int?] => any?] (g 1 2)) ;! error arity");
});
