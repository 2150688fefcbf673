import { expect, test } from "vitest";
import { withValue } from "../testing/evaluate.ts";
import { describeKind } from "../values/kind.ts";
import { specOf } from "./coerce.ts";
import { acceptsAnything, kindOfSpec } from "./kinds.ts";

const PRELUDE = "(require '[clojure.spec.alpha :as s]) (s/def :a/any any?) (s/def :a/loop :a/loop)";
const about = (spec, ask) => withValue(`${PRELUDE} ${spec}`, (value) => ask(specOf("spec", value)));

test.each([
  ["(s/nilable (s/keys))", "nil|map"],
  ["(s/and string? #(seq %))", "string"],
  ["(s/and (s/or :a int?) vector?)", "integer"],
  [":a/loop", "any"],
])("%s takes %s", (spec, kind) => {
  expect(describeKind(about(spec, kindOfSpec))).toBe(kind);
});

test.each([
  [":a/any", true],
  ["(s/nilable some?)", true],
  ["some?", false],
  [":a/missing", false],
])("%s accepts anything: %s", (spec, expected) => {
  expect(about(spec, acceptsAnything)).toBe(expected);
});
