import type { RuleDefinition } from "./rule.ts";

export const syntaxRule: RuleDefinition<"syntax"> = {
  name: "syntax",
  ceiling: "error",
  summary: "Text or a form that Clojure would refuse.",
  description:
    "This covers what the reader rejects, malformed special forms and core macros, and files " +
    "that cannot be read. gra goes on at the next top-level form. Errors become notes in a" +
    " broken file that nothing requires and that may be a sample: one that is malformed in a folder" +
    " such as `fixtures`, or has three mistakes there, off the source paths, or with no `ns` and bad syntax.",
  example: `(defn total [prices]
  (let [sum] sum))`,
  advice: "Correct the form.",
};
