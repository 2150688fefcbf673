import type { NativeDefinition } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import { kindOf, type Value } from "../values/value.ts";
import { javaMathFunctions, mathConstants } from "./java/math.ts";
import type { Model } from "./model.ts";

function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** ClojureScript's functions differ in what they do with nil and other non-numbers. */
function onNumbers(method: NativeDefinition): NativeDefinition {
  const { call } = method;
  if (!call) return method;
  const checked = (...args: Value[]) => {
    if (run.platform === "cljs" && args.some((arg) => (kindOf(arg) & Kind.number) === 0))
      throw UNDECIDED;
    return call(...args);
  };
  return { ...method, call: checked };
}

export const clojureMath: Model = {
  namespaces: ["clojure.math"],
  values: mathConstants,
  functions: {
    ...Object.fromEntries(
      Object.entries(javaMathFunctions).map(([name, method]) => [
        hyphenated(name),
        onNumbers(method),
      ]),
    ),
    "IEEE-remainder": { arity: 2, returns: Kind.double | Kind.long },
  },
};
