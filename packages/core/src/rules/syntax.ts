import type { RuleDefinition } from "./rule.ts";

export const syntaxRule: RuleDefinition<"syntax"> = {
  name: "syntax",
  ceiling: "error",
  summary: "Text or a form that Clojure would refuse.",
  description:
    "This covers what the reader rejects, malformed special forms and core macros, and files " +
    "that cannot be read. gra goes on at the next top-level form.",
  example: `(defn total [prices]
  (let [sum] sum))`,
  advice: "Correct the form.",
};
