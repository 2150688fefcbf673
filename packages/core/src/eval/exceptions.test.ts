import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";

const logged = (body) => `(let [log (atom [])] (try ${body} (catch Exception _)) @log)`;

test.each([
  ["(try (/ 1 0) (catch ClassCastException _ 1) (catch RuntimeException _ 2))", "2"],
  ["(try (try (/ 1 0) (catch ClassCastException _ 1)) (catch Throwable _ 2))", "2"],
  ['(try (throw (ex-info "no" {:a 1})) (catch Exception e (ex-data e)))', "{:a 1}"],
  ["(try (assert false) (catch Exception _ 1))", "#gra/throws java.lang.AssertionError"],
  ["(try 1 (finally 2))", "1"],
  [logged("(try (/ 1 0) (swap! log conj 1) (finally (swap! log conj 2)))"), "[2]"],
  [logged("(try (/ 1 0) (catch Exception e (throw e)) (finally (swap! log conj 3)))"), "[3]"],
])("%s is %s", (text, expected) => {
  expect(show(text)).toBe(expected);
});
