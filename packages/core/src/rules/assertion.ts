import { here } from "../execute/call-frame.ts";
import type { RuleDefinition } from "./rule.ts";

export const assertionRule: RuleDefinition<"assertion"> = {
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
  needs: "contract-in-reach",
  on: {
    refuted({ expected, actual, site, depth }) {
      if (depth > 0) return undefined;
      const message = `This assertion cannot hold. Expected: \`${expected}\`. Actual: \`${actual}\`.`;
      const word = () => ({ message, spec: expected, value: actual });
      return { at: here(site), onlyIf: "certain", word };
    },
  },
};
