import type { Span } from "../base/source.ts";
import type { Compared } from "../samples/comparisons.ts";
import type { OpenKeys } from "../samples/open-keys.ts";
import type { Keyword } from "../values/names.ts";
import type { Branch } from "../values/observer.ts";
import type { Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import type { BranchEdge } from "./body-index.ts";
import type { CallFrame } from "./call-frame.ts";
import type { Fault } from "./fault.ts";

/** The origin of what stands in for the result of a callee that broke its own contract. */
export const BROKEN: UnknownOrigin = { cause: "open", name: "a broken contract" };

/** Something that a run took for granted. */
export type Assumption =
  | {
      readonly type: "test";
      readonly test: Unknown;
      /** Its place on the tape. */
      readonly decision: number;
      readonly branch: Branch | undefined;
      readonly site: Span | null;
      readonly way: boolean;
    }
  | { readonly type: "throws"; readonly callee: string; readonly way: boolean }
  | {
      readonly type: "absent";
      readonly key: Keyword;
      readonly keys: OpenKeys;
      readonly site: Span;
      readonly way: boolean;
    }
  | {
      readonly type: "drawn";
      readonly callee: string;
      readonly args: readonly Value[];
      readonly value: Value;
      readonly origin: UnknownOrigin;
    }
  | { readonly type: "stand-in"; readonly callee: string }
  /** A function that was handed on, or returned, is called. */
  | { readonly type: "called"; readonly span: Span; readonly isStarted: boolean }
  | { readonly type: "rendered" };

export interface UnknownCall {
  readonly origin: UnknownOrigin;
  readonly site: Span | null;
  readonly args: readonly Value[];
}

/** A fault, with all that led up to it in one run. */
export interface Occurrence {
  readonly fault: Fault;
  readonly helpers: readonly CallFrame[];
  readonly assumptions: readonly Assumption[];
  readonly path: readonly BranchEdge[];
  readonly unknownCalls: readonly UnknownCall[];
  /** How many decisions came before it. */
  readonly decisions: number;
  /** The value at fault is one that a spec left open, and only a test of it suggests that it is bad. */
  readonly blamesOpenValue: boolean;
  /** A value that one test found not to be nil was then taken to be falsy. */
  readonly takesFalse: boolean;
  /** Whether a random or clock function was used. */
  readonly random: boolean;
  /** For `key-spec`: the map has no spec, and is not the result. */
  readonly incidental?: boolean;
}

/** What happened in one run. */
export class Trace {
  readonly occurrences: Occurrence[] = [];
  readonly edges = new Set<BranchEdge>();
  readonly comparisons: Compared[] = [];
  readonly unknownCalls: UnknownCall[] = [];
  readonly tests: (Assumption & { type: "test" })[] = [];
  readonly draws: (Assumption & { type: "drawn" })[] = [];
  /** Each decision, in order. As a plan's tape, it makes the run again. */
  readonly tape: boolean[] = [];
  /** False if a decision was forced, so that no set of tapes covers every way. */
  exhaustive = true;
  /** Whether another run on the same arguments may go differently. */
  varies = false;
  /** Whether a random or clock function was used. */
  random = false;
  /** Whether a callee's result was drawn from its return spec. */
  drew = false;
  /** How the function's own call ended. `cut` is gra giving up. */
  end: "returned" | "threw" | "failed" | "cut" = "cut";
  /** The budget that ran out, for a run that was cut. */
  limit: string | undefined;
  returnSite: Span | null = null;
  /** Whether the result was held against the return spec with a definite answer. */
  judged = false;
  result: Value = null;
  steps = 0;
}
