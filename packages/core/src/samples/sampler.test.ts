import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { validate } from "../specs/validate.ts";
import { drawsOf, withSpec } from "../testing/samples.ts";
import { Kind } from "../values/kind.ts";
import { get } from "../values/lookup.ts";
import { keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf } from "../values/value.ts";
import { someLeaf } from "./parts.ts";
import { Sampler } from "./sampler.ts";

const KNOWN = [
  "int?",
  "pos-int?",
  "neg?",
  "odd?",
  "number?",
  "qualified-ident?",
  "uuid?",
  "inst?",
  "#{:a 1 [2]}",
  "(s/int-in 1000 1003)",
  "(s/double-in :min 0.25 :max 0.26)",
  '(s/inst-in #inst "1999" #inst "2001")',
  "(s/nilable (s/or :n nat-int? :s string?))",
  "(s/coll-of int? :distinct true :min-count 20)",
  "(s/coll-of keyword? :kind set? :count 3)",
  "(s/map-of uuid? (s/tuple int? string?))",
  "(s/keys :req [(or ::n (and ::s ::k))])",
  "(s/merge (s/keys :req [::n]) (s/keys :req-un [::s] :opt [::k]))",
  "(s/cat :head int? :tail (s/+ (s/alt :s string? :pair (s/cat :k ::k :n ::n))))",
  "(s/& (s/* int?) #(even? (count %)))",
  "(s/keys* :req-un [::n])",
  "(s/multi-spec shape :shape)",
  "(s/and int? even? #(> % 5000) #(zero? (mod % 7)))",
  '(s/and string? #(re-matches #"[a-f]{8}-\\d+" %))',
  "(s/and (s/coll-of int?) #(= 100 (reduce + %)))",
  "(s/and (s/keys :req [::k]) #(= :rare (::k %)))",
  "(s/and (s/keys :req [::n]) #(= :history (:type %)))",
  "#(and (number? %) (< 40 % 50))",
  '#(contains? #{"get" "put"} %)',
  '(s/with-gen string? #(s/gen #{"UTC"}))',
];

const KNOWN_IN_MALLI = [
  "[:int {:min 5 :max 6}]",
  "[:string {:min 30 :max 31}]",
  '[:re "^x\\\\d{3}$"]',
  "[:and :int [:> 900] [:< 903]]",
  "[:map {:closed true} [:a :uuid] [:b {:optional true} [:set :keyword]]]",
  "[:multi {:dispatch :t} [:a [:map [:t :keyword] [:n :int]]] [:b [:map [:t :keyword]]]]",
  "[:sequential {:min 1} [:maybe [:enum 1 2]]]",
  "[:cat :int [:* :string]]",
];

const OPEN = [
  "any?",
  "map?",
  "(s/keys)",
  "(s/coll-of any?)",
  "(s/map-of any? any?)",
  "(s/coll-of fn? :kind set? :min-count 1)",
  "#(instance? java.io.File %)",
  "vendor/thing?",
  "(s/and string? vendor/thing?)",
  "(s/and map? #(contains? % :id))",
  "(s/fspec :args (s/cat :n int?) :ret ::n)",
  "::tree",
  "::endless",
  "::unregistered",
];

function expectEverySampleValid(text, options, isKnown) {
  withSpec(text, options, (spec) => {
    const holds = (seed, strict) => {
      const value = new Sampler({ seed, strict, literals: [7, "x", keyword("k")] }).draw(spec);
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
      const value = new Sampler({ seed: 0, strict: false, literals: [] }).draw(spec);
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
    const map = new Sampler({ seed: 0, strict: false, literals: [] }).draw(spec);
    expect([get(map, keyword("app/n")), get(map, keyword("app/s"))]).toContain(null);
    expect(isUnknown(get(map, keyword("other")))).toBe(true);
  });
});

test("a draw stays within the kinds that are asked for", () => {
  withSpec("(s/nilable (s/or :n int? :s string?))", {}, (spec) => {
    const sampler = new Sampler({ seed: 0, strict: false, literals: [] });
    for (let i = 0; i < 20; i++) expect(sampler.draw(spec, Kind.string)).toBeTypeOf("string");
    expect(sampler.draw(spec, Kind.map)).toBeUndefined();
  });
});
