import { expect, test } from "vitest";
import { withValue } from "../testing/evaluate.ts";
import { describe } from "../values/print.ts";
import { specOf } from "./coerce.ts";
import { explain } from "./explain.ts";

const PRELUDE = `(require '[clojure.spec.alpha :as s] '[absent.lib :as lib])
  (s/def :a/qty pos-int?)
  (s/def :a/line (s/keys :req [:a/qty]))`;

function failures(spec, value, flavour = "spec") {
  return withValue(`${PRELUDE} [${spec} ${value}]`, (pair) =>
    explain(specOf(flavour, pair.at(0)), pair.at(1)).map((failure) => ({
      ...failure,
      path: failure.path.map((key) => describe(key)).join(" "),
    })),
  );
}

test("names the path, the predicate and the specs on the way", () => {
  expect(failures("(s/coll-of :a/line)", "[{:a/qty 1} {:a/qty 0}]")).toMatchObject([
    { path: "1 :a/qty", value: 0, predicate: "pos-int?", via: [":a/line", ":a/qty"] },
  ]);
});

test("gives the definition of the innermost name", () => {
  expect(failures(":a/line", "{:a/qty 0}")[0].definition.text).toBe("pos-int?");
});

test("names a missing key", () => {
  const [failure] = failures(":a/line", "{}");
  expect([failure.missingKey.text(), failure.predicate]).toEqual([
    ":a/qty",
    "(contains? % :a/qty)",
  ]);
});

test.each([
  ["pos-int?", "0", true],
  ["pos-int?", "nil", false],
  ["(s/and string? seq)", '""', true],
  ["(s/and string? seq)", "1", false],
  ["(s/int-in 0 3)", "5", true],
  ["#{:a}", ":b", true],
  ["#{:a}", "1", false],
  ["(s/coll-of int? :min-count 1)", "[]", true],
])("%s on %s fails only a refinement: %s", (spec, value, refinement) => {
  expect(failures(spec, value)).toMatchObject([{ refinement }]);
});

test("tells of the alternatives that were meant for the value's kind, else of the whole", () => {
  const spec = "(s/or :line :a/line :name string?)";
  expect(failures(spec, "{:a/qty 0}")).toMatchObject([{ predicate: "pos-int?" }]);
  expect(failures(spec, "1")).toMatchObject([{ predicate: spec }]);
});

test("points at the item where a sequence goes wrong", () => {
  const spec = "(s/cat :a int? :b (s/? keyword?) :c (s/* string?))";
  expect(failures(spec, '[1 "a" 2]')).toMatchObject([{ path: "2", predicate: "string?" }]);
  expect(failures(spec, "[]")[0].predicate).toContain("too few items");
});

test("leaves out what is only in doubt", () => {
  expect(failures("(s/tuple int? int?)", "[(lib/f) :k]")).toMatchObject([{ path: "1" }]);
  expect(failures("(s/tuple int? int?)", "[(lib/f) 1]")).toEqual([]);
});

test("names the key that a closed map refuses", () => {
  const found = failures("[:map {:closed true} [:a :int]]", "{:a 1 :b 2}", "malli");
  expect(found).toMatchObject([{ path: ":b" }]);
});
