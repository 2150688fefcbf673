import type { Wording } from "../evidence/finding.ts";
import type { Detail } from "../execute/fault.ts";
import type { RuleDefinition } from "./rule.ts";

export const assertionRule: RuleDefinition = {
  name: "assertion",
  ceiling: "error",
  onOnePlatform: (platform) =>
    platform === "cljs"
      ? [{ kind: "on-this-platform", text: "the test is run in ClojureScript too" }]
      : [],
  summary: "A test assertion on pure code cannot hold.",
  description:
    "gra computed both sides of a `clojure.test/is` or a fulcro-spec assertion in full, with no" +
    " assumption. Anything mocked, redefined or unknown leaves the assertion alone. " +
    "In a `.cljc` file it is a note if it fails in ClojureScript alone.",
  example: `(require '[clojure.test :refer [deftest is]])

(deftest sums
  (is (= 5 (+ 2 2))))`,
  advice: "Correct the code or the expectation.",
};

export function wordAssertion({ expected, actual }: Detail & { rule: "assertion" }): Wording {
  return {
    message: `This assertion cannot hold. Expected: \`${expected}\`. Actual: \`${actual}\`.`,
    spec: expected,
    value: actual,
  };
}
