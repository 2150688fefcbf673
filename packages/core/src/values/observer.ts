import type { Span } from "../base/source.ts";
import { UNDECIDED } from "./signals.ts";
import type { UnknownObj, Value } from "./value.ts";

/** A test as the user wrote it. An arm that the user did not write has no name. */
export interface Branch {
  readonly condition: Span;
  readonly whenTrue: string | null;
  readonly whenFalse: string | null;
  /** In a `case` or `condp`: what the condition is held against. */
  readonly clause?: Span | undefined;
}

/**
 * How two operands were compared:
 * - `equal`: `=`, `==`, `not=`, `case`, and `zero?` or a divisor against 0
 * - `order`: `<`, `<=`, `>`, `>=`, `compare`, and `pos?` or `neg?` against 0
 * - `member`: the left was looked up in the right, a map or set
 * - `prefix`, `suffix`, `substring`: the right was searched for in the left
 * - `pattern`: the left was matched against the right, a regex
 */
export type Comparison =
  "equal" | "order" | "member" | "prefix" | "suffix" | "substring" | "pattern";

/** What an evaluation tells the outside, and asks of it. This base class notes nothing. */
export class Observer {
  /** Picks a way for a test on an Unknown, or gives up by throwing `UNDECIDED`. */
  decide(_test: UnknownObj, _branch: Branch | undefined): boolean {
    throw UNDECIDED;
  }

  took(_branch: Branch, _way: boolean): void {}

  compared(_how: Comparison, _left: Value, _right: Value): void {}

  /** A `reduce` or a `loop` has come to this state. `fold` is the same for each of its states. */
  folded(_fold: object | null, _state: Value | Value[]): void {}

  /** An effect was reached, and not performed. */
  effect(_name: string): void {}

  /** Code that gra cannot see was called. May throw, if a `try` is there to catch it. */
  calledUnknown(_callee: UnknownObj, _args: readonly Value[]): void {}

  /** A function was computed by a model that is not exact. */
  approximated(_name: string): void {}

  /** What to call for the method that a multimethod or protocol has picked. */
  dispatched(_name: string, method: Value): Value {
    return method;
  }

  /** A standard function was not computed, and may have thrown. So may this. */
  mayThrow(_callee: string): void {}

  /** These functions were given to code that may call them with anything. */
  escaped(_values: readonly Value[]): void {}

  /** A map literal or `assoc` gave a key a value. */
  assigned(_key: Value, _value: Value, _site: Span | null): void {}

  /** A vector literal was made that starts with a var, and so may describe a call: `[view props]`. */
  madeVector(_items: readonly Value[], _site: Span): void {}

  /** A test assertion was computed in full. With a refutation, it does not hold. */
  asserted(_assertion: Span, _refutation: Refutation | undefined): void {}

  /** No assertion of the test under way can be refuted: a fixture or a `catch` may change any. */
  excused(): void {}

  /** A `try` with these catch classes was entered, or with null, left. */
  trying(_classes: readonly string[] | null): void {}
}

export const SILENT = new Observer();

/** Why an assertion does not hold, as text. */
export interface Refutation {
  readonly expected: string;
  readonly actual: string;
  /** It tests nothing but literals. */
  readonly isDeliberate?: boolean;
}
