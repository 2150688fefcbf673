import type { Wording } from "../evidence/finding.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail } from "../execute/fault.ts";
import { whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const impureRule: RuleDefinition = {
  name: "impure",
  ceiling: "warning",
  isAboutContracts: true,
  summary: "A `^:pure` function or a `:pure-fn` reaches an effect.",
  description:
    "gra follows calls to any depth, and shows the chain. Input and output, randomness, the " +
    "clock and changes to shared state are effects; an atom or volatile that the function made " +
    "itself is not.",
  example: `(defn- audit! [event]
  (println event)
  event)

(>defn tag [event]
  ^:pure [map? => map?]
  (audit! (assoc event :seen? true)))`,
  advice: "Move the effect out, or replace `^:pure` with a `:pure-fn` that leaves it out.",
};

export function wordImpure(
  { effect }: Detail & { rule: "impure" },
  path: readonly BranchEdge[],
): Wording {
  const what = effect.includes(" ") ? effect : `\`${effect}\``;
  return {
    message: `This code is marked pure, but it reaches an effect, ${what}${whenPhrase(path)}.`,
  };
}
