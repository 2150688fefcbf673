import type { Span } from "../base/source.ts";
import type { Clause } from "../contracts/contract.ts";
import type { Sampler } from "../samples/sampler.ts";
import type { Value } from "../values/value.ts";
import type { BodyIndex } from "./body-index.ts";
import type { CoverageSignature } from "./coverage-signature.ts";
import type { Detector } from "./detector.ts";
import type { Settings } from "./settings.ts";

/** The code that a series of runs is about. */
export interface Subject {
  /** The full name of the function, or null for another top-level form. */
  readonly name: string | null;
  readonly isPrivate: boolean;
  /** Where a result points that no expression of the body gave. */
  readonly span: Span;
  readonly bodyIndex: BodyIndex;
  /** Makes the call, or evaluates the form. */
  readonly start: (args: Value[]) => Value;
  /** The function's own contract, for one arity. None for plain code. */
  readonly clauses: readonly Clause[];
  /** The literal arguments that the project calls the function with. */
  readonly examples: readonly (readonly Value[])[];
  /** It claims to have no effect. */
  readonly pure: boolean;
  /** It runs when its file is loaded, and is no function. */
  readonly isScript: boolean;
  readonly settings: Settings;
  readonly sampler: Sampler;
  readonly detectors: readonly Detector[];
  readonly signature: CoverageSignature;
  /** Writes a witness, where that is no call of `name`. */
  readonly witnessOf?: (args: readonly Value[]) => string | null;
  /** Whether a file is the project's own, and not a dependency's. */
  isOwnFile(path: string): boolean;
  /** Whether some caller would probably crash if the function returned nil. */
  hasStrictUse(): boolean;
}

/** A top-level form to run. Each of its arities makes a Subject. */
export type Target = Omit<Subject, "start" | "clauses" | "pure">;
