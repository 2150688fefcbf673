import { Throwable } from "../values/errors.ts";
import { call } from "../values/fn.ts";
import { run, scoped, UNOBSERVED } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import { truthy } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

// What the functions of contract and test libraries share.

/** Calls a function of `clojure.core`. */
export function core(name: string, ...args: Value[]): Value {
  const callee = run.world.varValue(`clojure.core/${name}`);
  if (callee === undefined) throw UNDECIDED;
  return call(callee, args);
}

/** Clojure's truth. On an Unknown it throws `UNDECIDED`, and no way is picked. */
export function isTrue(value: Value): boolean {
  return scoped(UNOBSERVED, () => truthy(value));
}

/** The exception of a failed assertion, for the caller to `throw`. */
export function assertionError(message: string): Thrown {
  const className = run.platform === "cljs" ? "js/Error" : "java.lang.AssertionError";
  return new Thrown(new Throwable(className, message), "deliberate", run.site, run.stack);
}
