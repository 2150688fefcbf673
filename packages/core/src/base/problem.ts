/** How strong the evidence for a problem is. */
export type Severity = "error" | "warning" | "note";

/** The stronger the evidence, the higher the rank. */
export const RANK: Record<Severity, number> = { error: 2, warning: 1, note: 0 };

/** Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** One test on the way to a problem, in the user's own forms. */
export interface PathStep extends Range {
  condition: string;
  /** `then`, `else`, or the clause of a `case`. */
  branch: string;
  /** Whether the test leads to the problem's place or chose its value, and was not merely passed. */
  relevant?: boolean;
}

/** One line of a report for people, such as `assuming` and what is assumed. Code is in backticks. */
export interface Fact {
  label: string;
  text: string;
}

/** Another place that explains a problem: a spec, a definition, or a call in a chain of helpers. */
export interface RelatedPlace extends Range {
  file: string;
  role: "spec" | "call" | "definition";
  message: string;
  /** True for a place that the failing value passes on its way to the problem. */
  isBefore?: boolean;
}

/** One reason why a value does not satisfy a spec. Every field holds Clojure text. */
export interface ExplainEntry {
  /** The keys and indexes that lead to the failing part of the value. */
  path: string[];
  predicate: string;
  value: string;
  /** The named specs that were passed through, outermost first. */
  via: string[];
}

/** A replacement in the problem's own file that would probably fix it. */
export interface Fix extends Range {
  title: string;
  text: string;
  /** Present where the text cannot work as it is, and has only this correction. `--fix` makes it. */
  certain?: true;
}

/** How far the check of one function with a contract got. */
export interface FunctionResult {
  name: string;
  file: string;
  line: number;
  status: "checked" | "partial" | "skipped";
  branches: number;
  reached: number;
  /** How many samples were run. */
  samples: number;
  /** Why the status is not `checked`. */
  reason?: string;
}

/** One arm of a test in a function that has a contract. */
export interface BranchCoverage extends Range {
  condition: string;
  branch: string;
  /** `dead` is an arm that the specs prove unreachable. */
  state: "reached" | "unreached" | "dead";
}

/** Something that gra could not see through while it checked a function. */
export interface Blocker {
  kind: "function" | "macro" | "spec" | "limit";
  name: string;
}

export interface FunctionCoverage {
  name: string;
  file: string;
  branches: BranchCoverage[];
  blockers: Blocker[];
}
