import type { Rule } from "./rule.ts";

export const unresolvedSymbolRule: Rule = {
  name: "unresolved-symbol",
  severity: "error",
  summary: "A name that Clojure would refuse.",
  description:
    "The symbol is no local, var or class, or its alias is not required. A name that an unknown" +
    " macro or an absent library may have defined is never reported.",
  example: `(defn mark-seen [person]
  (assoc persn :seen? true))`,
  advice: "Correct the name, require it, or declare it before its use.",
};
