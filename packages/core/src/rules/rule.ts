import type { Premise } from "../base/premises.ts";
import type { Severity } from "../base/problem.ts";
import type { Platform } from "../values/run.ts";
import type { RuleName } from "./problem.ts";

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

/** A rule as the engine knows it. */
export interface RuleDefinition extends Omit<Rule, "severity"> {
  /** The highest severity that the rule reports. */
  readonly ceiling: Severity;
  /** Its problems are breaches of a contract, which test code may make on purpose. */
  readonly isAboutContracts?: true;
  /**
   * For shared code that has the problem on one platform alone: what more the problem then rests
   * on, or null if it is none.
   */
  onOnePlatform?(platform: Platform): readonly Premise[] | null;
}
