import { premisesOfAbsentMacros } from "../evidence/absent-macros.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Wording } from "../execute/fault.ts";
import { Throwable } from "../values/errors.ts";
import { describe } from "../values/print.ts";
import type { Thrown } from "../values/signals.ts";
import { whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const throwsRule: RuleDefinition<"throws"> = {
  name: "throws",
  ceiling: "error",
  isAboutContracts: true,
  summary: "Arguments that satisfy the contract make the function throw by accident.",
  description:
    "A standard function, a `case` or a multimethod throws, and nothing catches it. `throw`, " +
    "`assert` and `s/assert` are guards, and are not reported. Integer overflow is reported " +
    "only under `--strict`. The problem points at the call in the function's own body, and " +
    "names the helpers on the way.",
  example: `(>defn average [numbers]
  [(s/coll-of int?) => number?]
  (/ (reduce + numbers) (count numbers)))`,
  advice: "Handle the case, or narrow the argument's spec so that callers are held to it.",
  needs: "own-contract",
  on: {
    threw({ thrown, isAccident }, run) {
      if (!isAccident || thrown.refused) return undefined;
      const at = run.locate(thrown);
      return {
        at,
        thrown,
        premises: premisesOfAbsentMacros,
        word: ({ path }) => word(thrown, path),
      };
    },
  },
};

/** These are calls that a macro made up: the user wrote no such call. */
const MADE_UP = /^gra\/|^clojure\.core\/(?:case|condp)$|^[^/]*$/;

function word(thrown: Thrown, path: readonly BranchEdge[]): Wording {
  const { error, culprit } = thrown;
  const name = error instanceof Throwable ? error.className.replace(/^.*\./, "") : "an exception";
  const reason =
    error instanceof Throwable && typeof error.message === "string"
      ? ` (${describe(error.message, 160).slice(1).replace(/"$/, "")})`
      : "";
  const isCall =
    culprit && !MADE_UP.test(culprit.name) && (thrown.stack === null || culprit.args.length > 0);
  const call =
    isCall &&
    `(${[culprit.name.replace("clojure.core/", ""), ...culprit.args.map((arg) => describe(arg, 60))].join(" ")})`;
  const subject = call
    ? `It is possible to call \`${call}\`, which throws`
    : "It is possible to throw";
  return {
    message: `${subject} ${name}${reason}${whenPhrase(path)}.`,
    ...(call ? { value: call } : {}),
  };
}
