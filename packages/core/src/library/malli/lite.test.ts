import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";

const PRELUDE = "(require '[malli.core :as m] '[malli.experimental.lite :as l])";

test.each([
  ["{:id int?}", "{:id 1}", '{:id "1"}'],
  ["{:in {:id int?}}", "{:in {:id 1}}", "{:in {}}"],
  ["{:id (l/optional int?)}", "{}", "{:id nil}"],
  ["(l/vector {:id (l/maybe int?)})", "[{:id nil}]", "[{}]"],
  ["(l/map-of keyword? (l/or int? {:a int?}))", "{:k {:a 1}}", "{:k {}}"],
])("%s takes %s and refuses %s", (lite, good, bad) => {
  const text = `${PRELUDE} (mapv (m/validator (l/schema ${lite})) [${good} ${bad}])`;
  expect(show(text)).toBe("[true false]");
});
