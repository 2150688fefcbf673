import type { Rule } from "./rule.ts";

export const invalidSpecRule: Rule = {
  name: "invalid-spec",
  severity: "error",
  summary: "A contract is malformed.",
  description:
    "The gspec has no `=>`, has more or fewer specs than the function has parameters, or breaks" +
    " the grammar in another way. The function is then checked as if it had no contract.",
  example: `(>defn add [a b]
  [int? => int?]
  (+ a b))`,
  advice: "Give each parameter one spec, then `=>` and the return spec.",
};
