import type { Functions } from "../../library/model.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { MapValue } from "../../values/map.ts";
import { symbol } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { list, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core, isTrue } from "../natives.ts";
import {
  failure,
  failuresIn,
  failuresOf,
  firstFailures,
  isChecker,
  MESSAGE,
  makeChecker,
  orNil,
  PATH,
  requireCheckers,
} from "./checker.ts";

function allFailures(checks: readonly Value[], actual: Value): MapValue[] {
  return checks.flatMap((check) => failuresOf(check, actual));
}

/** A function of `leading` other arguments and then one checker or more. */
function combinator(
  leading: number,
  check: (checks: readonly Value[], actual: Value, first: Value) => Value,
): NativeDefinition {
  return {
    arity: [leading + 1, Number.POSITIVE_INFINITY],
    call: (...args) => {
      const checks = args.slice(leading);
      requireCheckers(checks);
      return makeChecker(args, (actual) => check(checks, actual, args[0] ?? null));
    },
  };
}

export function underPath(path: readonly Value[], failures: readonly MapValue[]): MapValue[] {
  return failures.map((found) =>
    found.assoc(PATH, new Vector([...path, ...toArray(get(found, PATH))])),
  );
}

/** A nil or false at the end of the path counts as nothing there. */
function checkIn(checks: readonly Value[], actual: Value, path: Value): Value {
  const keys = toArray(path);
  let inner = actual;
  for (const [i, key] of keys.entries()) {
    const next = core("get", inner, key);
    if (!isTrue(next)) {
      const expected = list([symbol("fulcro-spec.check/in*"), new Vector(keys.slice(0, i + 1))]);
      return failure(actual, expected, `${describe(inner)} has nothing under ${describe(key)}`);
    }
    inner = next;
  }
  return orNil(underPath(keys, allFailures(checks, inner)));
}

function checkEvery(checks: readonly Value[], actual: Value): Value {
  if (!isTrue(core("seqable?", actual)))
    return list([failure(actual, symbol("clojure.core/seqable?"))]);
  return orNil(toArray(actual).flatMap((item) => firstFailures(checks, item)));
}

/** Checks the part of an exception of this class that `part` picks. */
function ofException(jvmClass: string, part: (error: Value) => Value): NativeDefinition {
  return combinator(0, (checks, actual) => {
    const className = run.platform === "cljs" ? "js/Error" : jvmClass;
    const isOne = run.world.isInstance(actual, className);
    if (isOne === undefined) throw UNDECIDED;
    const picked = isOne ? part(actual) : null;
    return isTrue(picked) ? orNil(allFailures(checks, picked)) : failure(actual, symbol(className));
  });
}

function withMessage(found: Value, message: Value, side: "before" | "after"): Value {
  const old = get(found, MESSAGE);
  const [first, second] = side === "before" ? [message, old] : [old, message];
  return core("assoc", found, MESSAGE, isTrue(old) ? core("str", first, "\n", second) : message);
}

export const combinators: Functions = {
  "checker?": { arity: 1, call: isChecker },
  "all*": combinator(0, (checks, actual) => orNil(allFailures(checks, actual))),
  "and*": combinator(0, (checks, actual) => orNil(firstFailures(checks, actual))),
  "every?*": combinator(0, checkEvery),
  "in*": combinator(1, checkIn),
  "fmap*": {
    arity: 2,
    call: (convert, check) => {
      requireCheckers([check]);
      return makeChecker([convert, check], (actual) => call(check, [call(convert, [actual])]));
    },
  },
  "with-message*": combinator(1, (checks, actual, message) =>
    list(allFailures(checks, actual).map((found) => withMessage(found, message, "before"))),
  ),
  "throwable*": ofException("java.lang.Throwable", (error) => error),
  "exception*": ofException("java.lang.Exception", (error) => error),
  "ex-data*": ofException("java.lang.Exception", (error) => core("ex-data", error)),
  "prepend-message": { arity: 2, call: (message, found) => withMessage(found, message, "before") },
  "append-message": {
    arity: 2,
    call: (message, given) => {
      const append = (found: Value) => withMessage(found, message, "after");
      return given instanceof MapValue ? append(given) : list(failuresIn(given).map(append));
    },
  },
  // It gives the code of the library's own reporting.
  "check-expr": { arity: 3, returns: Kind.seq },
};
