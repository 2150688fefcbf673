import { locate } from "../execute/call-frame.ts";
import { run } from "../values/run.ts";
import { whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const impureRule: RuleDefinition<"impure"> = {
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
  needs: "contract-in-reach",
  on: {
    effect({ name }, { subject }) {
      if (!subject.pure) return undefined;
      const what = name.includes(" ") ? name : `\`${name}\``;
      return {
        // A claim of purity is about all that the function can reach, for any arguments.
        at: locate(subject.bodyIndex, run.site, run.stack, true),
        restsOn: "assumptions",
        word: ({ path }) => ({
          message: `This code is marked pure, but it reaches an effect, ${what}${whenPhrase(path)}.`,
          brief: { headline: `this code is marked pure, but it reaches ${what}` },
        }),
      };
    },
  },
};
