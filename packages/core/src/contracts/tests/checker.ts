import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { itemsOf } from "../../reader/form.ts";
import { Throwable } from "../../values/errors.ts";
import { call, Fn, Native } from "../../values/fn.ts";
import { get } from "../../values/lookup.ts";
import { EMPTY_MAP, MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { run, spend } from "../../values/run.ts";
import { list, Sequential, toArray } from "../../values/seq.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { TracedFn } from "../traced-fn.ts";

// A checker is a marked function of one value. It gives failures: maps, nested in any sequences.

export const ACTUAL = keyword("actual");
export const MESSAGE = keyword("message");
export const PATH = keyword("fulcro-spec.check/path");
const TYPE = keyword("type");
const EXPECTED = keyword("expected");
const MARK = keyword("fulcro-spec.check/checker");

const MARKED = mapOf([[MARK, true]]);

export const checker: Macro = (args, place) => {
  if (itemsOf(args[0]).length !== 1) throw new Malformed(place, "A checker has one parameter.");
  const build = at(place);
  return build.core("with-meta", build.core("fn", ...args), build.literal(MARKED));
};

export function makeChecker(held: readonly Value[], check: (actual: Value) => Value): Fn {
  return new Native("fulcro-spec.check/checker", { arity: 1, call: check }, held).withMeta(MARKED);
}

export function isChecker(value: Value): boolean {
  if (isUnknown(value)) throw UNDECIDED;
  if (value instanceof TracedFn && value.meta === undefined) return isChecker(value.body);
  return value instanceof Fn && get(value.meta ?? null, MARK) === true;
}

export function refusal(value: Value, wanted: string): Thrown {
  const message = `${describe(value)} is not ${wanted}`;
  const error = new Throwable("clojure.lang.ExceptionInfo", message, EMPTY_MAP);
  return new Thrown(error, "deliberate", run.site, run.stack);
}

export function requireCheckers(values: readonly Value[]): void {
  for (const value of values) if (!isChecker(value)) throw refusal(value, "a checker");
}

export function failure(actual: Value, expected: Value, message?: Value): MapValue {
  const basic = mapOf([
    [ACTUAL, actual],
    [EXPECTED, expected],
  ]);
  return message === undefined ? basic : basic.assoc(MESSAGE, message);
}

export function failuresIn(result: Value): MapValue[] {
  spend(1);
  if (isUnknown(result)) throw UNDECIDED;
  if (result instanceof Sequential) return toArray(result).flatMap(failuresIn);
  if (!(result instanceof MapValue)) return [];
  return [EXPECTED, ACTUAL, MESSAGE, TYPE].some((key) => result.entry(key)) ? [result] : [];
}

export function failuresOf(check: Value, actual: Value): MapValue[] {
  requireCheckers([check]);
  return failuresIn(call(check, [actual]));
}

/** The failures of the first checker that has any. */
export function firstFailures(checks: readonly Value[], actual: Value): MapValue[] {
  for (const check of checks) {
    const failures = failuresOf(check, actual);
    if (failures.length > 0) return failures;
  }
  return [];
}

/** A map with a `:type` of its own is an event for the reporter, which need not be a failure. */
export function isReport(found: MapValue): boolean {
  const type = found.entry(TYPE)?.value;
  return type !== undefined && type !== keyword("fail") && type !== keyword("error");
}

export function orNil(failures: readonly Value[]): Value {
  return failures.length > 0 ? list(failures) : null;
}
