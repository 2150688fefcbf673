import type { RuleName, Severity } from "../base/problem.ts";

/** A rule's help text. `gra explain`, SARIF and the rule reference are all made from it. */
export interface Rule {
  name: RuleName;
  /** The highest severity that the rule reports. */
  severity: Severity;
  /** One sentence: what it finds. */
  summary: string;
  /** Why that is bad, and when it is an error, a warning or a note. */
  description: string;
  /** A few lines of Clojure that get the problem. */
  example: string;
  /** What to do about it. */
  advice: string;
}
