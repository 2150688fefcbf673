import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";

test.each([
  ["(let [a 1 b 1] {a :x b :y})", "{1 :y}"],
  ["(let [a 1 b 1] #{a b})", "#{1}"],
])("%s throws on the JVM, and is %s in ClojureScript", (text, expected) => {
  expect(show(text)).toBe("#gra/throws java.lang.IllegalArgumentException");
  expect(show(text, { platform: "cljs" })).toBe(expected);
});

test("a map or set with an unknown key is still of its kind", () => {
  expect(show("[(map? {(vendor.db/id) 1}) (set? #{(vendor.db/id) 1})]")).toBe("[true true]");
});
