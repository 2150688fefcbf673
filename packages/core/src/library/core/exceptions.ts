import { Throwable, wrongType } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";

import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { EXCEPTION_INFO } from "../java/hierarchy.ts";
import type { Functions } from "../model.ts";

function expectKind(value: Value, kind: Kind, expected: string): void {
  if ((kindOf(value) & (kind | Kind.nil)) === 0) throw wrongType(value, expected);
}

function exceptionInfo(message: Value, data: Value, cause: Value = null): Throwable {
  if (run.platform === "cljs") return new Throwable(EXCEPTION_INFO, message, data, cause);
  expectKind(message, Kind.string, "a string as the message");
  expectKind(data, Kind.map, "a map as the data");
  expectKind(cause, Kind.error, "an exception as the cause");
  // Clojure 1.12 takes nil for an empty map. Earlier versions throw.
  if (data === null) throw UNDECIDED;
  return new Throwable(EXCEPTION_INFO, message, data, cause);
}

function part(name: "message" | "data" | "cause", kind: Kind): NativeDefinition {
  const call = (value: Value) => {
    if (value instanceof Throwable) return value[name];
    if (kindOf(value) & Kind.error) throw UNDECIDED;
    return null;
  };
  const returns = () => (run.platform === "cljs" ? Kind.any : kind | Kind.nil);
  return { arity: 1, returns, lenient: true, call };
}

export const exceptionFunctions: Functions = {
  "ex-info": { arity: [2, 3], returns: Kind.error, lenient: true, call: exceptionInfo },
  "ex-message": part("message", Kind.string),
  "ex-data": part("data", Kind.map),
  "ex-cause": part("cause", Kind.error),
  "Throwable->map": { arity: 1, returns: Kind.map },
};
