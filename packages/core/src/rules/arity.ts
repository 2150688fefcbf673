import type { Wording } from "../evidence/finding.ts";
import type { Detail } from "../execute/fault.ts";
import type { RuleDefinition } from "./rule.ts";

export const arityRule: RuleDefinition = {
  name: "arity",
  ceiling: "error",
  summary: "A function is called with a number of arguments that it does not take.",
  description:
    "This covers direct calls, macros whose source gra has, and calls made through `apply`, " +
    "`map` and the like. Inside a call of an absent library, which may be a macro, it is a warning.",
  example: `(defn area [width height]
  (* width height))

(defn square [side]
  (area side))`,
  advice: "Pass the missing argument, or add an arity to the function.",
};

export function wordArity({ callee, count, by }: Detail & { rule: "arity" }): Wording {
  const name = callee === null ? "an anonymous function" : `\`${callee}\``;
  const caller = by === undefined ? "" : ` by \`${by}\``;
  return { message: `Wrong number of arguments (${count}) passed to ${name}${caller}.` };
}
