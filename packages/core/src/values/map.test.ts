import fc from "fast-check";
import { expect, test } from "vitest";
import { EMPTY_MAP } from "./map.ts";

// "Aa" and "BB" have one hash, and so have all strings that are made of them.
const key = fc.oneof(fc.nat(30), fc.constantFrom("AaAa", "AaBB", "BBAa", "BBBB", null));
const edits = fc.array(fc.tuple(key, fc.option(fc.nat())), { maxLength: 80, size: "max" });

test("after any edits a map holds what JavaScript's does, and its earlier versions are intact", () => {
  const law = fc.property(edits, (all) => {
    let [map, model] = [EMPTY_MAP, new Map()];
    const versions = all.map(([key, value]) => {
      model = new Map(model);
      if (value === null) model.delete(key);
      else model.set(key, value);
      map = value === null ? map.dissoc(key) : map.assoc(key, value);
      return [map, model];
    });
    for (const [map, model] of versions) {
      const agrees = ([key]) => map.lookup(key) === model.get(key);
      expect([map.count, map.entries().length]).toEqual([model.size, model.size]);
      expect(all.every(agrees)).toBe(true);
    }
  });
  fc.assert(law, { seed: 1, numRuns: 30 });
});

test("a map keeps the order of its first eight keys, and is then in the JVM's hash order", () => {
  const keysOf = (keys) =>
    keys
      .reduce((map, key) => map.assoc(key, null), EMPTY_MAP)
      .entries()
      .map((entry) => entry.key);
  expect(keysOf([8, 7, 6, 5, 4, 3, 2, 1])).toEqual([8, 7, 6, 5, 4, 3, 2, 1]);
  expect(keysOf([0, 1, 2, 3, 4, 5, 6, 7, 8])).toEqual([0, 7, 1, 4, 6, 3, 2, 5, 8]);
});
