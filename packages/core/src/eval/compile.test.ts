import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";

test.each([
  ["(let [a 1 b (inc a) a (* b 3)] [a b])", "[6 2]"],
  ["(loop [a 1 b 2 n 3] (if (zero? n) [a b] (recur b a (dec n))))", "[2 1]"],
  ["(loop [n 0] (let [m (inc n)] (if (< m 3) (recur m) m)))", "3"],
  ["((fn [n sum] (let [m (dec n)] (if (neg? m) sum (recur m (+ sum n))))) 3 0)", "6"],
  ["(loop [n 0 fs []] (if (< n 2) (recur (inc n) (conj fs #(* n 1))) (mapv #(%) fs)))", "[0 1]"],
  ["(letfn [(e? [n] (or (zero? n) (o? (dec n)))) (o? [n] (not (e? n)))] (e? 4))", "true"],
  ["(cond false 1 nil 2 0 3 :else 4)", "3"],
  ["(let [log (atom [])] (vector (swap! log conj 1) (swap! log conj 2)))", "[[1] [1 2]]"],
  ["(do)", "nil"],
  ["(#'inc 1)", "2"],
])("%s is %s", (text, expected) => {
  expect(show(text)).toBe(expected);
});

test("an endless loop gives an Unknown", () => {
  expect(show("(loop [] (recur))")).toMatch(/^#gra\/unknown/);
});
