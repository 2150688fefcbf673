import { encloses, type Span } from "../base/source.ts";
import type { Wording } from "../evidence/finding.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail } from "../execute/fault.ts";
import {
  explainEntries,
  failurePhrase,
  specPlaces,
  valuePhrase,
  valueText,
  whenPhrase,
} from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const returnSpecRule: RuleDefinition = {
  name: "return-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A function can return a value that breaks its own contract.",
  description:
    "The result breaks the return spec, its such-that clause, `:fn` or `:post`. It is an error " +
    "when the witness satisfies the contract and fails whatever unknown code does, and a " +
    "warning when it fails under a stated assumption. The problem points at the expression that" +
    " gave the value, or for an implied nil at the `when`, `if` or `cond`.",
  example: `(>defn badge [points]
  [nat-int? => string?]
  (when (pos? points) (str points " points")))`,
  advice:
    "Return a value that fits on that path. If the value is right, widen the return spec, as " +
    "with `(? string?)`; if the arguments are wrong, narrow their specs.",
};

/** Spelt as the file spells it already, where it does. */
function nilable(written: Span): string {
  const { text } = written.source;
  const spec = text.slice(written.start, written.end);
  const isMalli =
    /malli/.test(text) && (/^[[A-Z]|^:[^:/]*$/.test(spec) || !/spec\.alpha/.test(text));
  if (isMalli) return `[:maybe ${spec}]`;
  if (/:refer\s+\[[^\]]{0,200}[\s[]\?[\s\]]|:refer\s+\[\?/.test(text)) return `(? ${spec})`;
  const alias = /spec\.alpha\s+:as\s+([^\s\]]+)/.exec(text)?.[1] ?? "clojure.spec.alpha";
  return `(${alias}/nilable ${spec})`;
}

export function wordReturnSpec(
  { breach, value }: Detail & { rule: "return-spec" },
  path: readonly BranchEdge[],
): Wording {
  const { clause, condition, failures } = breach;
  const spec = condition?.text ?? clause.ret?.text ?? "";
  const demand = condition
    ? `The result must satisfy \`${spec}\``
    : `The return spec is \`${spec}\``;
  const returned = valuePhrase(value, "a value like ");
  const written = clause.ret?.span;
  const isFixable =
    value === null && !condition && written !== undefined && encloses(clause.span, written);
  return {
    message: `${demand}, but it is possible to return ${returned}${whenPhrase(path)}.${failurePhrase(failures, spec)}`,
    spec,
    value: valueText(value),
    explain: explainEntries(failures),
    related: specPlaces(breach),
    fixes: isFixable
      ? [{ span: written, title: "Make the return spec nilable", text: nilable(written) }]
      : [],
  };
}
