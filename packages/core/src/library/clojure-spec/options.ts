import { nearest } from "../../base/spelling.ts";
import type { MacroContext } from "../../expand/macro.ts";
import { type Form, keywordOf, pairsOf } from "../../reader/form.ts";

/** Other words for an option. A word that is near none may be a note that some tool reads. */
const SYNONYMS = new Map([
  ...["return", "returns", "result"].map((word) => [word, "ret"] as const),
  ...["arg", "arguments", "params"].map((word) => [word, "args"] as const),
  ...["required", "require"].map((word) => [word, "req"] as const),
  ...["required-un", "un-req", "req_un"].map((word) => [word, "req-un"] as const),
  ...["optional-un", "un-opt", "opt_un"].map((word) => [word, "opt-un"] as const),
  ["optional", "opt"],
  ...["min", "min-size", "min-length"].map((word) => [word, "min-count"] as const),
  ...["max", "max-size", "max-length"].map((word) => [word, "max-count"] as const),
  ["unique", "distinct"],
]);

/** clojure.spec passes over an option that it does not know, and so checks less than was meant. */
export function reportStrayOptions(
  macro: string,
  options: readonly Form[],
  known: readonly string[],
  context: MacroContext,
): void {
  for (const [span, value] of pairsOf(options)) {
    if (value.type === "vector" && value.items.length === 0) continue;
    const word = keywordOf(span)?.full;
    if (word === undefined || known.includes(word)) continue;
    const meant = SYNONYMS.get(word) ?? nearest(word, known, 1);
    if (meant === undefined || !known.includes(meant)) continue;
    context.report({
      rule: "invalid-spec",
      premises: [{ kind: "is-misspelt" }],
      span,
      message: `\`s/${macro}\` ignores \`:${word}\`, so what follows it checks nothing. Did you mean \`:${meant}\`?`,
      replacement: `:${meant}`,
    });
  }
}
