import type { Premise } from "../base/premises.ts";
import type { ExplainEntry } from "../base/problem.ts";
import type { Span } from "../base/source.ts";
import type { BranchEdge } from "../execute/body-index.ts";

/** A problem before its spans are turned into lines and columns. */
export interface Finding {
  readonly rule: string;
  /** What it rests on. Its severity follows from these and its rule. */
  readonly premises: readonly Premise[];
  readonly span: Span;
  readonly message: string;
  /** Found by running the code, and not from its text alone. */
  readonly fromRuns?: boolean;
  /** The message says which of gra's limits was reached. */
  readonly namesLimit?: boolean;
  readonly witness?: string | null;
  readonly path?: readonly BranchEdge[];
  readonly spec?: string;
  readonly value?: string;
  readonly explain?: ExplainEntry[];
  readonly related?: readonly { span: Span; role: "spec" | "call"; message: string }[];
  readonly fixes?: readonly { span: Span; title: string; text: string }[];
}

/** The part of a finding that a rule words. */
export type Wording = Pick<Finding, "message" | "spec" | "value" | "explain" | "related" | "fixes">;

export function withPremises<T extends Finding>(finding: T, more: readonly Premise[]): T {
  return more.length === 0 ? finding : { ...finding, premises: [...finding.premises, ...more] };
}
