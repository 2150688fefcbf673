import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { newSolver } from "../search/solver.ts";
import { validate } from "../specs/validate.ts";
import { KNOWN, KNOWN_IN_MALLI, OPEN } from "../testing/sampled-specs.ts";
import { drawsOf, withSpec } from "../testing/samples.ts";
import { Kind } from "../values/kind.ts";
import { get } from "../values/lookup.ts";
import { keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf } from "../values/value.ts";
import { someLeaf } from "./parts.ts";
import { Sampler } from "./sampler.ts";

function expectEverySampleValid(text, options, isKnown) {
  withSpec(text, options, (spec) => {
    const holds = (seed, strict) => {
      const value = new Sampler({ seed, strict, literals: [7, "x", keyword("k")], newSolver }).draw(
        spec,
      );
      expect(value).not.toBeUndefined();
      expect(validate(spec, value)).toBe("valid");
      if (isKnown) expect(someLeaf(value, isUnknown)).toBe(false);
    };
    fc.assert(fc.property(fc.integer(), fc.boolean(), holds), { seed: 1, numRuns: 40 });
  });
}

describe("every sample satisfies its spec", () => {
  test.each(KNOWN)("%s", (text) => expectEverySampleValid(text, {}, true));
  test.each(KNOWN)("in ClojureScript, %s", (text) =>
    expectEverySampleValid(text, { platform: "cljs" }, true),
  );
  test.each(KNOWN_IN_MALLI)("%s", (text) =>
    expectEverySampleValid(text, { flavour: "malli" }, true),
  );
  test.each(OPEN)("%s", (text) => expectEverySampleValid(text, {}, false));
});

test("the seed alone decides the samples", () => {
  const text = "(s/coll-of (s/and int? #(> % 500)))";
  expect(drawsOf(text, { seed: 3 })).toEqual(drawsOf(text, { seed: 3 }));
  expect(drawsOf(text, { seed: 3 })).not.toEqual(drawsOf(text, { seed: 4 }));
});

test("boundaries and the function's literals are favoured", () => {
  expect(drawsOf("(s/int-in 10 90000)")).toEqual(expect.arrayContaining(["10", "89999"]));
  expect(drawsOf("int?", { literals: [4711] })).toEqual(
    expect.arrayContaining(["0", "4711", "4712"]),
  );
  expect(drawsOf("string?", { literals: ["needle"] })).toEqual(
    expect.arrayContaining(['""', '"needle"']),
  );
});

test("only strict sampling draws overflow, NaN and the infinities", () => {
  const extreme = (text) => /##|\d{12}|E\d/.test(text);
  expect(drawsOf("number?", { count: 1000 }).filter(extreme)).toEqual([]);
  expect(drawsOf("number?", { count: 1000, strict: true })).toEqual(
    expect.arrayContaining(["##NaN", "##Inf", "9223372036854775807"]),
  );
});

test("a user's generator is used, unless it makes a fake function", () => {
  expect(new Set(drawsOf('(s/with-gen string? #(s/gen #{"UTC"}))'))).toEqual(new Set(['"UTC"']));
  expect(new Set(drawsOf("(s/with-gen fn? #(s/gen #{inc}))"))).toEqual(
    new Set(["(constantly nil)"]),
  );
});

test("what cannot be drawn is an Unknown of the kind that its predicate allows", () => {
  const kindDrawn = (text) =>
    withSpec(text, {}, (spec) => {
      const value = new Sampler({ seed: 0, strict: false, literals: [], newSolver }).draw(spec);
      return isUnknown(value) && kindOf(value);
    });
  expect(kindDrawn("some?")).toBe(Kind.some);
  expect(kindDrawn("vector?")).toBe(Kind.vector);
  expect(kindDrawn("(s/and string? vendor/thing?)")).toBe(Kind.string);
  expect(kindDrawn("#(and (map? %) (vendor/thing? %))")).toBe(Kind.map);
  expect(kindDrawn("(complement nil?)")).toBe(Kind.some);
});

test("a key is absent if the spec or its other alternatives list it, and else Unknown", () => {
  withSpec("(s/or :n (s/keys :req [::n]) :s (s/keys :req [::s]))", {}, (spec) => {
    const map = new Sampler({ seed: 0, strict: false, literals: [], newSolver }).draw(spec);
    expect([get(map, keyword("app/n")), get(map, keyword("app/s"))]).toContain(null);
    expect(isUnknown(get(map, keyword("other")))).toBe(true);
  });
});

test("a draw stays within the kinds that are asked for", () => {
  withSpec("(s/nilable (s/or :n int? :s string?))", {}, (spec) => {
    const sampler = new Sampler({ seed: 0, strict: false, literals: [], newSolver });
    for (let i = 0; i < 20; i++) expect(sampler.draw(spec, Kind.string)).toBeTypeOf("string");
    expect(sampler.draw(spec, Kind.map)).toBeUndefined();
  });
});
