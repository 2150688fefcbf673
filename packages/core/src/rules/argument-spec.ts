import type { Wording } from "../evidence/finding.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail } from "../execute/fault.ts";
import { argumentIndex } from "../execute/pointing.ts";
import { positional } from "../specs/sequence.ts";
import { describe } from "../values/print.ts";
import { Vector } from "../values/vector.ts";
import {
  explainEntries,
  failurePhrase,
  specPlaces,
  valuePhrase,
  valueText,
  whenPhrase,
} from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const argumentSpecRule: RuleDefinition = {
  name: "argument-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A call can pass an argument that breaks the callee's contract.",
  description:
    "The argument breaks the callee's spec, its such-that clause, `:pre` or an opening " +
    "assertion. A literal argument is an error on whatever branch it stands. A value that " +
    "another function's return spec merely allows gives a warning.",
  example: `(>defn shout [text]
  [string? => string?]
  (str/upper-case text))

(defn banner []
  (shout :welcome))`,
  advice: "Convert or test the value before the call, or widen the callee's spec.",
};

export function wordArgumentSpec(
  detail: Detail & { rule: "argument-spec" },
  path: readonly BranchEdge[],
): Wording {
  const { breach, callee, args } = detail;
  const { clause, condition } = breach;
  const related = specPlaces(breach);
  const index = condition ? undefined : argumentIndex(detail);
  if (index === undefined) {
    const spec = condition?.text ?? clause.args?.text ?? "";
    const value = describe(new Vector([...args]));
    const message = `The arguments of \`${callee}\` must satisfy \`${spec}\`, but it is possible to pass \`${value}\`${whenPhrase(path)}.`;
    return {
      message: message + failurePhrase(breach.failures, spec),
      spec,
      value,
      explain: explainEntries(breach.failures),
      related,
    };
  }
  const value = args[index] ?? null;
  const failures = breach.failures
    .filter((failure) => failure.path[0] === index)
    .map((failure) => ({ ...failure, path: failure.path.slice(1) }));
  const [first] = failures;
  const spec =
    (clause.args && positional(clause.args, args.length)?.[index]?.text) ??
    first?.via[0] ??
    first?.predicate ??
    "";
  const which = args.length > 1 ? `argument ${index + 1}` : "the argument";
  const given = valuePhrase(value, "a value like ");
  const message = `The spec of ${which} of \`${callee}\` is \`${spec}\`, but it is possible to pass ${given}${whenPhrase(path)}.`;
  return {
    message: message + failurePhrase(failures, spec),
    spec,
    value: valueText(value),
    explain: explainEntries(failures),
    related,
  };
}
