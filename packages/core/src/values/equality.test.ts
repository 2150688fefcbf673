import fc from "fast-check";
import { expect, test } from "vitest";
import { equals, hashOf } from "./equality.ts";
import { Kind } from "./kind.ts";
import { mapOf } from "./map.ts";
import { keyword, symbol } from "./names.ts";
import { Big, Double } from "./numbers.ts";
import { list } from "./seq.ts";
import { setOf } from "./set.ts";
import { Undecided } from "./signals.ts";
import { Unknown } from "./unknown.ts";
import { Vector } from "./vector.ts";

// The numbers are those of Clojure's `hash`.
test.each([
  ["1", 1, 1392991556],
  ["1N", new Big(1n), 1392991556],
  ['"a"', "a", 1455541201],
  [":a", keyword("a"), -2123407586],
  ["a", symbol("a"), -482876059],
  ["[1 2]", new Vector([1, 2]), 156247261],
  ["#{1 2}", setOf([1, 2]), 460223544],
  ["{:a 1}", mapOf([[keyword("a"), 1]]), 1772842048],
])("%s hashes as on the JVM", (_text, value, hash) => {
  expect(hashOf(value)).toBe(hash);
});

test("numbers are equal within a category only", () => {
  expect(equals(1, new Big(1n))).toBe(true);
  expect(equals(1, new Double(1))).toBe(false);
});

test("collections with the same content are equal, and hash alike", () => {
  const items = fc.uniqueArray(fc.oneof(fc.integer(), fc.string()), { maxLength: 40, size: "max" });
  const selfMap = (keys) => mapOf(keys.map((key) => [key, key]));
  const law = fc.property(items, (all) => {
    for (const [a, b] of [
      [new Vector(all), list(all)],
      [setOf(all), setOf(all.toReversed())],
      [selfMap(all), selfMap(all.toReversed())],
    ]) {
      expect([equals(a, b), equals(b, a), hashOf(a)]).toEqual([true, true, hashOf(b)]);
    }
    expect(equals(new Vector(all), new Vector([...all, 0]))).toBe(false);
    expect(equals(new Vector(all), setOf(all))).toBe(false);
  });
  fc.assert(law, { seed: 1, numRuns: 50 });
});

test("an Unknown inside leaves equality open, unless its kind rules it out", () => {
  const holding = new Vector([new Unknown(Kind.long, { cause: "open", name: "a test" })]);
  expect(() => equals(holding, new Vector([1]))).toThrow(Undecided);
  expect(() => hashOf(holding)).toThrow(Undecided);
  expect(equals(holding, new Vector(["a"]))).toBe(false);
});
