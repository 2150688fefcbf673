import type { Wording } from "../evidence/finding.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail } from "../execute/fault.ts";
import {
  explainEntries,
  failurePhrase,
  namedSpecPlaces,
  valuePhrase,
  valueText,
  whenPhrase,
} from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const keySpecRule: RuleDefinition = {
  name: "key-spec",
  ceiling: "warning",
  isAboutContracts: true,
  summary: "A qualified key is given a value that breaks the key's spec.",
  description:
    "It is a warning in a map that has a spec or is the function's result. Elsewhere it is a " +
    "note, since queries and transactions reuse such keys with other values.",
  example: `(s/def :customer/id pos-int?)

(>defn guest []
  [=> map?]
  {:customer/id "guest"})`,
  advice: "Give the key a value that fits, or use another key.",
};

export function wordKeySpec(
  { key, value, failures }: Detail & { rule: "key-spec" },
  path: readonly BranchEdge[],
): Wording {
  const spec = key.text();
  const given = valuePhrase(value, "a value like ");
  const message = `It is possible to give \`${spec}\` ${given}, which breaks the key's spec${whenPhrase(path)}.`;
  return {
    message: message + failurePhrase(failures, spec),
    spec,
    value: valueText(value),
    explain: explainEntries(failures),
    related: namedSpecPlaces(failures),
  };
}
