import fc from "fast-check";
import { expect, test } from "vitest";
import { newSolver } from "../search/solver.ts";
import { validate } from "../specs/validate.ts";
import { withSpec } from "../testing/samples.ts";
import { Vector } from "../values/vector.ts";
import { ArgumentSpace } from "./arguments.ts";
import { Sampler } from "./sampler.ts";
import { shrink } from "./shrink.ts";
import { weightOf } from "./simpler.ts";
import { witnessOf } from "./witness.ts";

function withSpace(text, body) {
  return withSpec(`(s/cat ${text})`, {}, (args) => {
    const clause = { minArgs: 0, maxArgs: Infinity, args, requires: [] };
    const spaceOf = (seed) => {
      const sampler = new Sampler({ seed, strict: false, literals: [], newSolver });
      return new ArgumentSpace([clause], { min: 0, max: Infinity }, sampler);
    };
    return body(spaceOf, args);
  });
}

/** The witnesses that the first twenty failing samples shrink to. */
function shrunk(text, fails = () => true) {
  return withSpace(text, (spaceOf) => {
    const space = spaceOf(0);
    const failing = Array.from({ length: 400 }, () => space.draw()).filter(({ args }) =>
      fails(...args),
    );
    const small = failing
      .slice(0, 20)
      .map((one) => shrink(space, one, ({ args }) => fails(...args), 300));
    return [...new Set(small.map(({ args }) => witnessOf("f", args)))];
  });
}

test.each([
  [":n number? :s string? :k keyword?", '(f 0 "a" :a)'],
  [":n (s/int-in 40 900) :k qualified-keyword?", "(f 40 :a/a)"],
  [":m (s/keys :req-un [::n] :opt-un [::s ::k])", "(f {:n 0})"],
  [":xs (s/coll-of string? :min-count 1) :more (s/* int?)", '(f ["a"])'],
  [":x (s/nilable (s/map-of int? int?))", "(f nil)"],
  [":f (s/fspec :args (s/cat) :ret ::n)", "(f (constantly 0))"],
])("whatever fails, %s shrinks to %s", (text, witness) => {
  expect(shrunk(text)).toEqual([witness]);
});

test("a number shrinks to the edge of what fails", () => {
  expect(shrunk(":n int?", (n) => n > 77)).toEqual(["(f 78)"]);
});

test("values that fail only while they are equal shrink together", () => {
  expect(shrunk(":a string? :b string?", (a, b) => a === b && a !== "")).toEqual(['(f "a" "a")']);
});

test.each([
  ":tree ::tree :n (s/and int? odd? #(> % 100))",
  ":m (s/map-of ::k (s/coll-of ::n :kind set? :min-count 1)) :shape (s/multi-spec shape :shape)",
  ':s (s/and string? #(re-matches #"[b-y]{3,9}" %)) :rest (s/* (s/cat :k ::k :v any?))',
])("every sample that shrinking tries satisfies %s", (text) => {
  withSpace(text, (spaceOf, spec) => {
    const holds = (seed, fails) => {
      const space = spaceOf(seed);
      const [, , start] = [space.draw(), space.draw(), space.draw()];
      const stillFails = ({ args }) => {
        expect(validate(spec, new Vector([...args]))).toBe("valid");
        return fails(witnessOf("f", args));
      };
      const { args, certain } = shrink(space, start, stillFails, 60);
      expect(certain).toBe(true);
      expect(weightOf(new Vector([...args]))).toBeLessThanOrEqual(
        weightOf(new Vector([...start.args])),
      );
    };
    fc.assert(fc.property(fc.integer(), fc.func(fc.boolean()), holds), { seed: 1, numRuns: 25 });
  });
});
