import type { FunctionResult } from "../base/problem.ts";
import type { UnknownOrigin } from "../values/value.ts";
import { edgePhrase } from "./phrases.ts";
import type { RuleDefinition, SearchedFunction } from "./rule.ts";

export const notCheckedRule: RuleDefinition<"not-checked"> = {
  name: "not-checked",
  ceiling: "note",
  summary: "A function was skipped, or only partly checked.",
  description:
    "The message says why, and what would help. It is also given for a form that reached one of" +
    " gra's limits, and for one on which gra itself failed.",
  example: `(>defn row-count [table]
  [string? => nat-int?]
  (vendor.db/count-rows table))`,
  advice: "Follow the message's advice. `gra coverage` ranks what blocks the most functions.",
  inspect({ searched }) {
    if (!searched) return [];
    const { status, reason, advice, namesLimit } = standingOf(searched);
    const extent = status === "skipped" ? "not" : "only partly";
    const message = `\`${searched.name}\` was ${extent} checked: ${reason}. ${advice}`;
    return status === "checked" ? [] : [{ premises: [], span: searched.span, message, namesLimit }];
  },
};

interface Standing extends Pick<FunctionResult, "status" | "reason"> {
  readonly advice?: string;
  readonly namesLimit?: boolean;
}

function whyUnjudged({ cause, name }: UnknownOrigin): [reason: string, advice: string] {
  switch (cause) {
    case "function":
      return [
        `its result comes from \`${name}\`, which gra cannot see into`,
        "Give that function a contract with `>fdef` or `s/fdef`, or put its source on the classpath.",
      ];
    case "macro":
      return [
        `its result comes from \`${name}\`, which gra cannot expand`,
        "Add a `:lint-as` entry for that macro to gra.edn, or put its source on the classpath.",
      ];
    case "spec":
      return [
        `gra cannot compute ${name.includes(" ") ? name : `\`${name}\``} on its result`,
        "Use predicates whose source gra has.",
      ];
    case "limit":
      return [
        `a call that it makes reached ${name}`,
        "Give the callee a `:pure-fn`, or use `--effort deep`.",
      ];
    case "state":
      return [
        `its result comes from \`${name}\`, which may hold anything at run time`,
        "Pass that value as an argument with a spec.",
      ];
    case "open":
      return [
        "its result comes from a value that the specs leave open",
        "Give the arguments, or the function that it calls, narrower specs.",
      ];
  }
}

/** How far a function was checked, why no further, and what would help. */
export function standingOf({ coverage, obstacle, unreached }: SearchedFunction): Standing {
  if (obstacle !== undefined) {
    const advice =
      "A generator for its specs, or a test that calls it with literal arguments, gives gra a start.";
    return { status: coverage.runs === 0 ? "skipped" : "partial", reason: obstacle, advice };
  }
  const { limit } = coverage;
  const partial = (reason: string, advice: string, namesLimit = limit !== undefined) =>
    ({ status: "partial", reason, advice, namesLimit }) as const;
  if (coverage.finished === 0) {
    const end = limit ? `reached ${limit}` : "stopped at something that gra cannot compute";
    return partial(
      `every run ${end}`,
      "Narrow the specs of its arguments, or use `--effort deep`.",
    );
  }
  const [edge] = unreached;
  if (edge) {
    const others = unreached.length > 1 ? `, or ${unreached.length - 1} more` : "";
    const limited = limit ? `, and some runs reached ${limit}` : "";
    return partial(
      `no sample took ${edgePhrase(edge)}${others}${limited}`,
      "A call with literal arguments that take it, in a test or a `comment`, gives gra a start.",
    );
  }
  const [origin] = coverage.unjudged;
  if (!origin) return { status: "checked" };
  return partial(...whyUnjudged(origin), origin.cause === "limit");
}
