import { expect, test } from "vitest";
import { show, withValue } from "../testing/evaluate.ts";
import { witnessOf } from "./witness.ts";

const written = (text) => withValue(text, (value) => witnessOf("f", [value]));

test.each([
  ["'a/b", "'a/b"],
  ["'(1 [2])", "'(1 [2])"],
  ["'(a (b))", "(list 'a (list 'b))"],
  ["{'k #{()}}", "{'k #{()}}"],
  ['(keyword "two words")', '(keyword "two words")'],
  ['(symbol "nil")', '(symbol "nil")'],
  ["(map inc [1 2])", "(lazy-seq [2 3])"],
  ["(first {:a 1})", "(first {:a 1})"],
  ["(into [] (repeat 40 :x))", "(vec (repeat 40 :x))"],
  ['[1.5 1/2 1N 2.50M \\a "\\n"]', '[1.5 1/2 1N 2.50M \\a "\\n"]'],
])("%s is written as %s, which evaluates to it", (text, expected) => {
  expect(written(text)).toBe(`(f ${expected})`);
  expect(show(`(= ${text} ${expected})`)).toBe("true");
});

test("cells and metadata are written as the calls that make them", () => {
  expect(written("[(atom 1) (volatile! nil)]")).toBe("(f [(atom 1) (volatile! nil)])");
  expect(written("^:hot []")).toBe("(f (with-meta [] {:hot true}))");
});

test.each(["[inc]", "{:now (java.time.Instant/now)}", "(range)", "(sorted-map 1 2)"])(
  "%s has no witness",
  (text) => expect(written(text)).toBeNull(),
);
