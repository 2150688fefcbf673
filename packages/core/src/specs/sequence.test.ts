import { expect, test } from "vitest";
import { withValue } from "../testing/evaluate.ts";
import { specOf } from "./coerce.ts";
import { positional } from "./sequence.ts";

const PRELUDE = "(require '[clojure.spec.alpha :as s]) (s/def :a/more (s/* string?))";

test.each([
  ["(s/cat :a int? :b :a/more)", 3, "int? string? string?"],
  ["(s/cat :a (s/? int?) :b keyword?)", 1, "keyword?"],
  ["(s/cat :a (s/spec :a/more))", 1, "(s/spec :a/more)"],
  ["(s/and (s/cat :a int?) some?)", 1, "int?"],
  ["(s/cat :a (s/? int?) :b (s/? keyword?))", 1, undefined],
  ["(s/cat :a int?)", 2, undefined],
])("%s over %i items is %s", (spec, count, expected) => {
  const layout = withValue(`${PRELUDE} ${spec}`, (value) =>
    positional(specOf("spec", value), count),
  );
  expect(layout?.map(({ text }) => text).join(" ")).toBe(expected);
});
