import type { Premise } from "../base/premises.ts";
import type { ExplainEntry, RuleName } from "../base/problem.ts";
import type { Span } from "../base/source.ts";
import type { Arm } from "../execute/outline.ts";

/** A problem before its spans are turned into lines and columns. */
export interface Draft {
  readonly rule: RuleName;
  /** What it rests on. Its severity follows from these and its rule. */
  readonly premises: readonly Premise[];
  readonly span: Span;
  readonly message: string;
  /** Found by running the code, and not from its text alone. */
  readonly fromRuns?: boolean;
  /** The message says which of gra's limits was reached. */
  readonly namesLimit?: boolean;
  readonly witness?: string | null;
  readonly path?: readonly Arm[];
  readonly spec?: string;
  readonly value?: string;
  readonly explain?: ExplainEntry[];
  readonly related?: readonly { span: Span; role: "spec" | "call"; message: string }[];
  readonly fixes?: readonly { span: Span; title: string; text: string }[];
}

/** The part of a draft that a rule words. */
export type Wording = Pick<Draft, "message" | "spec" | "value" | "explain" | "related" | "fixes">;

export function withPremises<T extends Draft>(draft: T, more: readonly Premise[]): T {
  return more.length === 0 ? draft : { ...draft, premises: [...draft.premises, ...more] };
}
