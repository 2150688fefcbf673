import { encloses, type Span } from "../base/source.ts";
import { contractModels } from "../contracts/index.ts";
import type { Breach } from "../execute/breach.ts";
import type { RunView } from "../execute/detector.ts";
import type { Fault, Wording } from "../execute/fault.ts";
import { isLiteral } from "./expressions.ts";
import { valuePhrase, whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";
import { specPlaces, specWording } from "./spec-wording.ts";

export const returnSpecRule: RuleDefinition<"return-spec"> = {
  name: "return-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A function can return a value that breaks its own contract.",
  description:
    "The result breaks the return spec, its such-that clause, `:fn` or `:post`. The problem " +
    "points at the expression that gave the value, or for an implied nil at the `when`, `if` or `cond`.",
  example: `(>defn badge [points]
  [nat-int? => string?]
  (when (pos? points) (str points " points")))`,
  advice:
    "Return a value that fits on that path. If callers can take the value, widen the return spec, as " +
    "with `(? string?)`; if the arguments are wrong, narrow their specs.",
  needs: "own-contract",
  on: {
    returned: ({ value, breach, at }, { subject }) =>
      breach && {
        at,
        about: "result",
        values: [value],
        breach,
        failures: breach.failures,
        endsRun: !breach.ifAbsent,
        word: (fault) => word(breach, fault, subject),
      },
  },
};

/** A fix that is spelt in the way of the file's other specs. */
function nilableFixes(span: Span): Wording["fixes"] {
  const fileText = span.source.wholeText();
  const spec = fileText.slice(span.start, span.end);
  const [text] = contractModels.flatMap(({ nilable }) => nilable?.(spec, fileText) ?? []);
  return text === undefined ? [] : [{ span, title: "Make the return spec nilable", text }];
}

/** A nilable spec would only hide a nil that stands for a caught exception, or that a caller trips on. */
function wouldHideCrash(
  { site, assumptions }: Fault,
  { bodyIndex, hasStrictUse }: RunView["subject"],
): boolean {
  const isCaught = bodyIndex.nodes.some(
    ({ node }) =>
      node.op === "try" &&
      node.catches.some(({ body }) => encloses(body.span, site) || encloses(site, node.span)),
  );
  const isCaughtInHelper = assumptions.some((one) => one.type === "throws" && one.way);
  return isCaught || isCaughtInHelper || hasStrictUse();
}

function word(breach: Breach, fault: Fault, subject: RunView["subject"]): Wording {
  const { bodyIndex } = subject;
  const value = fault.values?.[0] ?? null;
  const { clause, condition, failures } = breach;
  const spec = condition?.text ?? clause.ret?.text ?? "";
  const demand = condition
    ? `The result must satisfy \`${spec}\``
    : `The return spec is \`${spec}\``;
  const node = bodyIndex.at(fault.site)?.node;
  const returns = isLiteral(node)
    ? `it returns ${valuePhrase(value)}`
    : `it is possible to return ${valuePhrase(value, "a value like ")}`;
  const written = clause.ret?.span;
  const isFixable =
    value === null && !condition && written !== undefined && encloses(clause.span, written);
  const opening = `${demand}, but ${returns}${whenPhrase(fault.path)}.`;
  return {
    ...specWording(opening, { role: "the result", value, spec, failures, node, bodyIndex }),
    related: specPlaces(fault),
    fixes: isFixable && !wouldHideCrash(fault, subject) ? nilableFixes(written) : [],
  };
}
