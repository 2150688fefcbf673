import type {
  ExplainEntry,
  Fact,
  Fix,
  FunctionCoverage,
  FunctionResult,
  PathStep,
  Range,
  RelatedPlace,
  Severity,
} from "../base/problem.ts";
import type { RuleName } from "./index.ts";

export interface Problem extends Range {
  file: string;
  severity: Severity;
  rule: RuleName;
  message: string;
  /** The point in one short sentence, with the file's aliases. Where absent, `message` is that. */
  headline?: string;
  /** What a person needs beside the headline, the places and the witness. */
  facts?: Fact[];
  /** Problems that have the same one probably need one change between them. */
  cause?: string;
  /** The full name of the function that holds the problem, or null outside any function. */
  function: string | null;
  /** A call to paste into a REPL, or null where none can be written. */
  witness: string | null;
  path: PathStep[];
  assumptions: string[];
  /** Survives moved lines, a renamed file and a different witness. */
  fingerprint: string;
  /** The spec that was broken, as written. */
  spec?: string;
  /** The value that broke it. */
  value?: string;
  explain?: ExplainEntry[];
  related?: RelatedPlace[];
  fixes?: Fix[];
  /** Present when a `.cljc` file has the problem on only one of the platforms it is checked on. */
  platform?: "clj" | "cljs";
}

/** Everything that checking one file gives. Plain data, so it can cross threads and be cached. */
export interface FileResult {
  problems: Problem[];
  functions: FunctionResult[];
  coverage: FunctionCoverage[];
  /** How many functions with no contract were searched for crashes. */
  plainFunctions?: number;
  /** True when gra itself failed on part of the file; a `not-checked` problem says where. */
  incomplete: boolean;
}
