import type { Detail } from "../execute/fault.ts";
import type { Wording } from "./draft.ts";
import type { Rule } from "./rule.ts";

export const arityRule: Rule = {
  name: "arity",
  severity: "error",
  summary: "A function is called with a number of arguments that it does not take.",
  description:
    "This covers direct calls, macros whose source gra has, and calls made through `apply`, " +
    "`map` and the like. Nothing inside a call that may be an unknown macro is blamed.",
  example: `(defn area [width height]
  (* width height))

(defn square [side]
  (area side))`,
  advice: "Pass the missing argument, or add an arity to the function.",
};

export function wordArity({ message }: Detail & { rule: "arity" }): Wording {
  const [, count, name] = /^Wrong number of args \((\d+)\) passed to: (.*)$/s.exec(message) ?? [];
  if (name === undefined) return { message };
  const callee = name === "fn" ? "an anonymous function" : `\`${name}\``;
  return { message: `Wrong number of arguments (${count}) passed to ${callee}.` };
}
