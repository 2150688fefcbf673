import type { Span } from "../../base/source.ts";
import { formToValue } from "../../reader/data.ts";
import type { Form } from "../../reader/form.ts";
import { Throwable } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { printed, textOf } from "../../values/print.ts";
import { attempt, run } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { malformed, unnamedWays } from "./shapes.ts";

function assertionError(test: Form, explanation: Value | undefined): Value {
  const message = attempt(() => {
    const lead = explanation === undefined ? "" : `${textOf(explanation)}\n`;
    return `Assert failed: ${lead}${printed(formToValue(test))}`;
  });
  return new Throwable(
    run.platform === "cljs" ? "js/Error" : "java.lang.AssertionError",
    message ?? new Unknown(Kind.string, { cause: "open", name: "an assertion's message" }),
  );
}

/** Throws, deliberately, unless the test holds. */
export function assertion(place: Span, test: Form, explanation?: Form): Form {
  const build = at(place);
  const error = build.native(
    "clojure.core/assert",
    (...given) => assertionError(test, given[0]),
    explanation ? [explanation] : [],
  );
  return build.test(unnamedWays(test), test, build.literal(null), build.call("throw", error));
}

export const assert: Macro = ([test, explanation, ...more], call) => {
  if (!test || more.length > 0) throw malformed(call, "a test, and perhaps a message");
  return assertion(call, test, explanation);
};
