import { isClose, nearest } from "../../base/spelling.ts";
import { edgePhrase } from "../phrases.ts";
import type { RuleDefinition, RuleFinding } from "../rule.ts";
import type { DeadEdge } from "./dead-edges.ts";

export const unreachableBranchRule: RuleDefinition<"unreachable-branch"> = {
  name: "unreachable-branch",
  ceiling: "warning",
  isAboutContracts: true,
  // A branch is dead only if it is dead wherever it is read.
  onOnePlatform: () => null,
  summary: "The specs prove that a branch is never taken.",
  description:
    "It is a warning when the test looks for a constant that the spec's enumeration lacks, and " +
    "otherwise a note. A branch that the samples merely did not reach is never reported.",
  example: `(>defn label [state]
  [#{:queued :running} => string?]
  (if (= state :runing) "busy" "idle"))`,
  advice: "Correct the constant, add it to the spec, or remove the branch.",
  inspect: ({ searched }) => searched?.dead.flatMap(word) ?? [],
};

function word({ edge, spec, unlisted }: DeadEdge): RuleFinding[] {
  if (spec === undefined) return [];
  const opening = `The branch ${edgePhrase(edge)} is never taken`;
  const base = { span: edge.clause ?? edge.condition, spec };
  if (!unlisted) {
    const message = `${opening}: the spec \`${spec}\` rules it out.`;
    // Code often guards against what its contract already rules out.
    return [{ ...base, premises: [{ kind: "is-meant-to-hold" }], message }];
  }
  const meant = nearest(unlisted.text, unlisted.allowed);
  const hint = meant && isClose(unlisted.text, meant) ? ` Did you mean \`${meant}\`?` : "";
  const message = `${opening}: the spec \`${spec}\` does not allow \`${unlisted.text}\`.${hint}`;
  return [{ ...base, premises: [], message, value: unlisted.text }];
}
