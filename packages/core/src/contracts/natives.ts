import { Throwable } from "../values/errors.ts";
import { call } from "../values/fn.ts";
import { run, scoped, UNOBSERVED } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import { truthy } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

// What the functions of contract and test libraries share.

export function callVar(fullName: string, ...args: Value[]): Value {
  const callee = run.world.varValue(fullName);
  if (callee === undefined) throw UNDECIDED;
  return call(callee, args);
}

export const core = (name: string, ...args: Value[]) => callVar(`clojure.core/${name}`, ...args);

/** Clojure's truth. On an Unknown it throws `UNDECIDED`, and no way is picked. */
export function isTrue(value: Value): boolean {
  return scoped(UNOBSERVED, () => truthy(value));
}

/** The exception of a failed assertion, for the caller to `throw`. */
export function assertionError(message: string): Thrown {
  const className = run.platform === "cljs" ? "js/Error" : "java.lang.AssertionError";
  return new Thrown(new Throwable(className, message), "deliberate", run.site, run.stack);
}
