import type { Span } from "../base/source.ts";
import type { Value } from "./value.ts";

// The three ways in which evaluation stops early. None extends Error: they are thrown often, and
// a host stack trace would cost more than the evaluation.

/** The answer depends on an Unknown. The nearest native call turns this into an Unknown result. */
export class Undecided {}

export const UNDECIDED = new Undecided();

export function undecided(): never {
  throw UNDECIDED;
}

/** A budget ran out. Never a fault of the checked code, and no `catch` clause sees it. */
export class Exhausted {
  constructor(
    /** Names the limit for the user, as in "the limit of 200 nested calls". */
    readonly limit: string,
  ) {}
}

/** One call of a Clojure function that has not returned yet. */
export interface Activation {
  /** The form that made the call. */
  readonly site: Span | null;
  /** The code that is being run. */
  readonly code: Span;
  readonly caller: Activation | null;
  readonly depth: number;
}

/**
 * Why an exception was thrown, whatever the platform calls it:
 * - `deliberate`: a `throw` or a failed assertion. Somebody meant it.
 * - `type`: a value of the wrong type, nil among them
 * - `arity`: the wrong number of arguments
 * - `overflow`: a number too large for its type
 * - `value`: a bad value of the right type, such as a zero divisor
 */
export type ThrownKind = "deliberate" | "type" | "arity" | "overflow" | "value";

/** A Clojure exception on its way up. */
export class Thrown {
  /** The library function that threw, and what it was given. */
  culprit: { name: string; args: readonly Value[] } | undefined;
  /** For the kind `arity`: the function, and the number of arguments that it was given. */
  refused: { name: string; count: number; callee?: Value } | undefined;
  /** It came out of the argument of what may be a macro, which may catch it or run it later. */
  mayBeCaught = false;

  constructor(
    readonly error: Value,
    readonly kind: ThrownKind,
    readonly site: Span | null,
    readonly stack: Activation | null,
  ) {}
}

/** Whether a caught thing is a signal. A host stack overflow counts as an exhausted budget. */
export function asSignal(caught: unknown): Undecided | Exhausted | Thrown {
  if (caught instanceof Undecided) return caught;
  if (caught instanceof RangeError) return new Exhausted("the limit on nesting and size");
  return rethrowUnlessSignal(caught);
}

/** The limit that a caught thing stands for, if it does. */
export function limitOf(caught: unknown): string | undefined {
  const signal = caught instanceof RangeError ? asSignal(caught) : caught;
  return signal instanceof Exhausted ? signal.limit : undefined;
}

function rethrowUnlessSignal(caught: unknown): Exhausted | Thrown {
  if (caught instanceof Exhausted || caught instanceof Thrown) return caught;
  throw caught;
}
