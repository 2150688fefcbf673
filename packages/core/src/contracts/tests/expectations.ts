import { excerpt, type Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import type { MacroContext } from "../../expand/macro.ts";
import { type Form, itemsOf } from "../../reader/form.ts";
import { Throwable } from "../../values/errors.ts";
import { describe, printed } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { core, isTrue } from "../natives.ts";
import { assertion, describeThrown, throwingAssertion } from "./assertion.ts";

// The assertions that clojure.test and fulcro-spec both have.

/** gra does not know the order in which ClojureScript walks a set or a large map. */
function mayDifferOnlyInOrder(left: Value, right: Value): boolean {
  const tokens = (value: Value) =>
    printed(value)
      .split(/[\s,()[\]{}]+/)
      .sort()
      .join(" ")
      .trim();
  return run.platform === "cljs" && tokens(left) === tokens(right);
}

export function expectEqual(place: Span, expected: Form, actual: Form): Form {
  return assertion(place, [expected, actual], (left = null, right = null) => {
    if (isTrue(core("=", left, right))) return undefined;
    if (mayDifferOnlyInOrder(left, right)) throw UNDECIDED;
    return { expected: describe(left), actual: describe(right) };
  });
}

/** The text of a standard function's exception is gra's own, not the host's. */
function messageOf(error: Value): string {
  const isWritten = error instanceof Throwable && error.data !== null;
  if (isWritten && typeof error.message === "string") return error.message;
  throw UNDECIDED;
}

/** The models of these libraries do not throw wherever the libraries do. */
function usesSpecLibrary(form: Form, context: MacroContext): boolean {
  if (form.type === "symbol") return /^(?:malli|clojure\.spec)\./.test(context.resolve(form) ?? "");
  return itemsOf(form).some((item) => usesSpecLibrary(item, context));
}

export interface Expectation {
  /** The class of the exception. Any will do if it is left out. */
  readonly type?: Form;
  /** A pattern to find in its message. */
  readonly pattern?: Form;
}

export function expectThrown(
  place: Span,
  { type, pattern }: Expectation,
  body: readonly Form[],
  context: MacroContext,
): Form {
  if (body.some((form) => usesSpecLibrary(form, context)))
    return at(place).call("gra/opaque", ...body);
  const className = type?.type === "symbol" ? context.resolve(type) : undefined;
  const expected = `a thrown ${type ? excerpt(type) : "exception"}`;
  return throwingAssertion(
    place,
    expected,
    body,
    pattern ? [pattern] : [],
    (error = null, regex) => {
      if (className && run.world.isInstance(error, className) === false) {
        return { expected, actual: describeThrown(error) };
      }
      if (regex === undefined || isTrue(core("re-find", regex, messageOf(error)))) return undefined;
      const actual = `the message ${describe(messageOf(error))}`;
      return { expected: `a message that matches ${describe(regex)}`, actual };
    },
  );
}
