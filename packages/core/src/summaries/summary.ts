import type { Span } from "../base/source.ts";
import type { Variable } from "../expand/tree.ts";
import type { Kind } from "../values/kind.ts";

// A summary says what a definition needs and gives. It is JSON, so an edit that leaves it the same
// leaves the callers alone. Kinds are upper bounds. All else in it only proposes faults.

/** A place in a definition, counted from its start so that the definition may move. */
export type Anchor = readonly [path: string, name: string, start: number, end: number];

/** One place on a value's way from where it is made. */
export interface FlowStep<Place = Span | Anchor> {
  readonly place: Place;
  /** The function that returned the value to this call. */
  readonly from?: string;
}

/**
 * Why the code itself suggests that a value turns up:
 * - `written`: a literal, the missing arm of a `when`, or the result of a standard function
 * - `missing-key`: the nil of a key that a map literal does not have
 * - `no-match`: the nil of a search, such as `re-find`, or of a `cond` with no clause that fits
 * - `no-index`: the nil of `index-of` for a literal, where Java's method would give -1
 * - `unset`: the nil of an environment variable
 * - `unresolved`: the nil of a name that does not resolve
 * - `filtered`: the empty result of `filter` and the like, and its `first` or `count`
 * - `tested`: a test on the way has shown the value to be such
 * - `tested-later`: the nil that a test after the call names, or that the code makes and then tests for
 * - `guarded-later`: the nil that a later `when`, `or` or `some->` would let pass
 */
export type Reason =
  | "written"
  | "missing-key"
  | "no-match"
  | "no-index"
  | "unset"
  | "unresolved"
  | "filtered"
  | "tested"
  | "tested-later"
  | "guarded-later";

export interface Origin<Place = Span | Anchor> {
  readonly reason: Reason;
  readonly flow: readonly FlowStep<Place>[];
}

/** One thing that a definition's value, or a function's result, may be. */
export interface SavedVariant {
  readonly kind: Kind;
  /** A string, an integer, or a keyword's full name. */
  readonly literal?: string | number;
  readonly isEmpty?: boolean;
  readonly isLiteral?: boolean;
  /** All the entries of a map or vector literal. */
  readonly parts?: readonly (readonly [key: Key, variants: readonly SavedVariant[]])[];
  readonly origin?: Origin<Anchor>;
}

/** A keyword's full name, or an index. */
export type Key = string | number;

/** What some operation needs of a value. */
export interface Demand {
  readonly accepts: Kind;
  /** It calls the value with this many arguments. */
  readonly count?: number;
  /** Values of an accepted kind that it may refuse all the same. */
  readonly refuses?: "literal" | "zero" | "empty";
}

/** A demand that some path through a function makes of a parameter, or of a part of one. */
export interface Requirement extends Demand {
  readonly position: number;
  readonly keys: readonly Key[];
}

export interface AritySummary {
  readonly count: number;
  readonly isVariadic: boolean;
  readonly requires: readonly Requirement[];
  /** None for a function that never returns. */
  readonly returns: readonly SavedVariant[];
}

export interface Summary {
  /** For a function. */
  readonly arities?: readonly AritySummary[];
  /** For any other value. */
  readonly value?: readonly SavedVariant[];
}

/** A var of the project. */
export interface SummarizedVariable extends Variable {
  /** Whether its value is a function for certain. Asking does not depend on the function's body. */
  readonly holdsFunction: boolean;
  /** Empty where the value may change, or is not yet defined at `use`, as in a recursive call. */
  summaryAt(use: Span): Summary;
}

export function isSummarized(variable: Variable): variable is SummarizedVariable {
  return "summaryAt" in variable;
}
