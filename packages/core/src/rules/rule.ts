import type { Premise } from "../base/premises.ts";
import type { Severity } from "../base/problem.ts";
import type { Span } from "../base/source.ts";
import type { Contract } from "../contracts/contract.ts";
import type { Finding } from "../evidence/finding.ts";
import type { BodyIndex, BranchEdge } from "../execute/body-index.ts";
import type { Coverage } from "../execute/coverage.ts";
import type { Detector } from "../execute/detector.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import type { Platform } from "../values/run.ts";
import type { DeadEdge } from "./unreachable-branch/dead-edges.ts";

/** A rule's help text. `gra explain`, SARIF and the rule reference are all made from it. */
export interface RuleHelp {
  /** One sentence: what it finds. */
  summary: string;
  /** Why that is bad, and when it is an error, a warning or a note. */
  description: string;
  /** A few lines of Clojure that get the problem. */
  example: string;
  /** What to do about it. */
  advice: string;
}

/** A function with a contract, once its runs are over. */
export interface SearchedFunction {
  readonly name: string;
  /** Its name where it is defined. */
  readonly span: Span;
  readonly contracts: readonly Contract[];
  readonly coverage: Coverage;
  readonly dead: readonly DeadEdge[];
  /** The edges that are neither taken nor dead. */
  readonly unreached: readonly BranchEdge[];
  /** Why the body never ran, or one of its arities. */
  readonly obstacle?: string;
}

/** One definition, registration or other top-level form, as a rule on the tree gets it. */
export interface InspectedForm {
  readonly module: Module;
  readonly unit: Unit;
  readonly bodyIndex: BodyIndex;
  readonly searched?: SearchedFunction;
}

export type RuleFinding = Omit<Finding, "rule">;

/** A rule: its help, its ceiling, and how it finds and words its problems. */
export interface RuleDefinition<Name extends string = string> extends RuleHelp, Detector {
  readonly name: Name;
  /** The highest severity that the rule reports. */
  readonly ceiling: Severity;
  inspect?(form: InspectedForm): RuleFinding[];
  /** What more a mistake rests on that the expander reports under this rule's name. */
  premisesOfDiagnostic?(diagnostic: Diagnostic, module: Module): Premise[];
  /** A rule whose problem at the same place says more, and hides this one's. */
  readonly yieldsTo?: string;
  /** Its problems are breaches of a contract, which test code may make on purpose. */
  readonly isAboutContracts?: true;
  /**
   * For shared code that has the problem on one platform alone: what more the problem then rests
   * on, or null if it is none.
   */
  onOnePlatform?(platform: Platform, module: Module): readonly Premise[] | null;
}
