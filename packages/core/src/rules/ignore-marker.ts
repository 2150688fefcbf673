import type { RuleDefinition } from "./rule.ts";

export const ignoreMarkerRule: RuleDefinition<"ignore-marker"> = {
  name: "ignore-marker",
  ceiling: "warning",
  summary: "An ignore marker is misspelt, or silences nothing.",
  description: "An unused one would hide the next fault. In partly checked code it is a note.",
  example: `#_{:gra/ignore [:arity]} (inc 1)`,
  advice: "Correct or delete it. To keep it, add `:ignore-marker` to its rules.",
};
