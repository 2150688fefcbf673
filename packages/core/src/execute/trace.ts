import type { Span } from "../base/source.ts";
import type { Compared } from "../samples/comparisons.ts";
import type { Value } from "../values/value.ts";
import type { Assumption, UnknownCall } from "./assumption.ts";
import type { BranchEdge } from "./body-index.ts";
import type { Fault } from "./fault.ts";

/** What happened in one run. */
export class Trace {
  readonly faults: Fault[] = [];
  readonly edges = new Set<BranchEdge>();
  readonly comparisons: Compared[] = [];
  /** The last state of each `reduce` and `loop`. */
  readonly folds = new Map<object | null, Value | Value[]>();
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
  /** The first function that gra did not compute exactly, or could not follow to its end. */
  approximated: string | undefined = undefined;
  /** Whether a callee's result was drawn from its return spec. */
  drew = false;
  /** How the function's own call ended. `cut` is gra giving up. */
  end: "returned" | "threw" | "failed" | "cut" = "cut";
  /** The budget that ran out, for a run that was cut. */
  limit: string | undefined = undefined;
  returnSite: Span | null = null;
  /** Whether the result was held against the return spec with a definite answer. */
  judged = false;
  result: Value = null;
  steps = 0;
}
