import type { Premise } from "../base/premises.ts";
import { countsOf } from "../contracts/signature.ts";
import type { FnNode } from "../expand/tree.ts";
import { run } from "../values/run.ts";
import type { RuleDefinition, RuleFinding, SearchedFunction } from "./rule.ts";

export const invalidSpecRule: RuleDefinition<"invalid-spec"> = {
  name: "invalid-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A contract is malformed, or does not fit its function.",
  description:
    "The gspec has no `=>`, has more or fewer specs than the function has parameters, or breaks" +
    " the grammar in another way. The function is then checked as if it had no contract. " +
    "An `s/fdef` or function schema for a number of arguments that the function does not take is reported too.",
  example: `(>defn add [a b]
  [int? => int?]
  (+ a b))`,
  advice: "Give each parameter one spec, then `=>` and the return spec.",
  inspect: ({ unit: { node }, searched }) =>
    searched && node.op === "fn" ? misfits(node, searched) : [],
};

/** The contracts, written apart from a function, that describe none of its arities. */
function misfits({ arities }: FnNode, { contracts, span: name }: SearchedFunction): RuleFinding[] {
  return contracts
    .flatMap(({ clauses }) => clauses)
    .flatMap(({ args, span }) => {
      const { minArgs, maxArgs } = countsOf(args);
      const fits = arities.some(
        ({ params: { length }, rest }) => length <= maxArgs && (rest || minArgs <= length),
      );
      if (fits || !args) return [];
      const takes = arities
        .map(({ params, rest }) => `${params.length}${rest ? " or more" : ""}`)
        .join(" or ");
      const message = `The number of arguments in \`${args.text}\` is not one that the function takes: ${takes}.`;
      // JavaScript lets a function ignore the arguments that it does not need.
      const premises: Premise[] = run.platform === "clj" ? [] : [{ kind: "is-meant-to-hold" }];
      return [{ premises, span: span.source === name.source ? span : name, message }];
    });
}
