import type { Premise } from "../base/premises.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { here } from "../execute/call-frame.ts";
import type { RuleDefinition } from "./rule.ts";

const IS_MEANT_TO_PASS: Premise = { kind: "is-meant-to-hold", text: "it does not fail on purpose" };

/** Most suites pass, so a refutation that rests on an inexact model more often shows the model up. */
function premisesOfModel(name: string | undefined): Premise[] {
  if (name === undefined) return [];
  return [{ kind: "is-as-modelled", text: `\`${name}\` does just what gra takes it to do` }];
}

/** After `(add-hook #'price wrap)`, anywhere in the project, `price` is another function. */
function premisesOfExposedVars({ nodes }: BodyIndex): Premise[] {
  const found = nodes.find(({ node }) => node.op === "var" && node.variable.isExposed)?.node;
  if (found?.op !== "var") return [];
  return [
    {
      kind: "is-meant-to-hold",
      text: `nothing that is given \`#'${found.variable.name}\` changes it`,
    },
  ];
}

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
    "It is a warning if the test got there through more than plain data: a host class, a numeric" +
    " coercion, a protocol, a multimethod, or a library that gra models or lacks. " +
    "It is a note if it tests nothing but literals, as `(is false)` does, if it uses a function" +
    " whose var is handed on, as in `(add-hook #'f g)`, or if it is in a" +
    " `.cljc` file and fails in ClojureScript alone.",
  example: `(require '[clojure.test :refer [deftest is]])

(deftest sums
  (is (= 5 (+ 2 2))))`,
  advice: "Correct the code or the expectation.",
  needs: "contract-in-reach",
  on: {
    refuted({ expected, actual, isDeliberate, site, depth }, { trace }) {
      if (depth > 0) return undefined;
      const message = isDeliberate
        ? "This assertion holds only literals, and fails whenever it is reached."
        : `This assertion cannot hold. Expected: \`${expected}\`. Actual: \`${actual}\`.`;
      const facts = [
        { label: "expected", text: `\`${expected}\`` },
        { label: "actual", text: `\`${actual}\`` },
      ];
      const brief = isDeliberate ? undefined : { headline: "this assertion cannot hold", facts };
      const word = () => ({ message, brief, spec: expected, value: actual });
      const premises = isDeliberate ? [IS_MEANT_TO_PASS] : premisesOfModel(trace.approximated);
      return {
        at: here(site),
        onlyIf: "certain",
        word,
        premises: (_, bodyIndex) => [...premises, ...premisesOfExposedVars(bodyIndex)],
      };
    },
  },
};
