import type { Functions } from "../../library/model.ts";
import { specOf } from "../../specs/coerce.ts";
import { explain } from "../../specs/explain.ts";
import { validate } from "../../specs/validate.ts";
import { call, Fn, type NativeDefinition } from "../../values/fn.ts";
import { MapValue } from "../../values/map.ts";
import { keyword, symbol } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { list, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { core, isTrue } from "../natives.ts";
import { failure, failuresOf, isChecker, makeChecker, orNil, refusal } from "./checker.ts";
import { underPath } from "./combinators.ts";

const NOT_FOUND = keyword("fulcro-spec.check/not-found");

function is(predicate: string, value: Value): boolean {
  return isTrue(core(predicate, value));
}

/** The failures of a value that is not even of the right type. */
function wrongType(predicate: string, actual: Value): MapValue[] | undefined {
  if (is(predicate, actual)) return undefined;
  return [failure(actual, run.world.varValue(`clojure.core/${predicate}`) ?? null)];
}

/** A checker of one expected value, which satisfies `takes`, for actual values that satisfy `needs`. */
function comparing(
  takes: string,
  needs: string,
  compare: (expected: Value, actual: Value) => MapValue[],
): NativeDefinition {
  return {
    arity: 1,
    call: (expected) => {
      if (!is(takes, expected)) throw refusal(expected, takes);
      return makeChecker([expected], (actual) =>
        orNil(wrongType(needs, actual) ?? compare(expected, actual)),
      );
    },
  };
}

/** A checker that gives one failure, or nil. */
function simple(check: (expected: Value, actual: Value) => Value): NativeDefinition {
  return {
    arity: 1,
    call: (expected) => makeChecker([expected], (actual) => check(expected, actual)),
  };
}

/** An expected part is a checker, or a value to be equal to. */
function matchPart(expected: Value, actual: Value, message?: string): MapValue[] {
  if (isChecker(expected)) return failuresOf(expected, actual);
  if (expected instanceof Fn) throw refusal(expected, "a checker");
  return isTrue(core("=", expected, actual)) ? [] : [failure(actual, expected, message)];
}

function matchItems(expected: Value, actual: Value): MapValue[] {
  const wanted = toArray(expected);
  const found = toArray(core("take", wanted.length, actual));
  return found.flatMap((item, i) => matchPart(wanted[i] ?? null, item, `Item ${i} differs`));
}

function matchLength(min: Value, max: Value, actual: Value): MapValue[] {
  const length = core("count", actual);
  if (isTrue(core("<=", min, length, max))) return [];
  const expected = list([symbol("of-length?*"), min, max]);
  return [failure(actual, expected, `The length is ${describe(length)}`)];
}

function matchExactly(expected: Value, actual: Value): MapValue[] {
  const length = core("count", expected);
  const failures = matchLength(length, length, actual);
  return failures.length > 0 ? failures : matchItems(expected, actual);
}

function matchEntries(expected: Value, actual: Value): MapValue[] {
  if (!(expected instanceof MapValue)) return matchPart(expected, actual);
  if (!is("map?", actual)) return [failure(actual, expected)];
  return expected
    .items()
    .flatMap(({ key, value }) =>
      underPath([key], matchEntries(value, core("get", actual, key, NOT_FOUND))),
    );
}

function matchSubset(expected: Value, actual: Value): MapValue[] {
  const extra = toArray(actual).filter((item) => !isTrue(core("contains?", expected, item)));
  if (extra.length === 0) return [];
  const found = core("hash-map", keyword("extra-values"), core("set", list(extra)));
  return [failure(found, list([symbol("subset?*"), expected]), "Some values are not expected")];
}

function matchPattern(expected: Value, actual: Value): MapValue[] {
  const pattern = core("re-pattern", expected);
  if (isTrue(core("re-find", pattern, actual))) return [];
  return [failure(actual, pattern, `${describe(pattern)} is not found in ${describe(actual)}`)];
}

function matchSpec(expected: Value, actual: Value): Value {
  const spec = specOf("spec", expected);
  const verdict = validate(spec, actual);
  if (verdict === "maybe") throw UNDECIDED;
  if (verdict === "valid") return null;
  const reasons = explain(spec, actual).map(
    ({ value, predicate }) => `${describe(value)} - failed: ${predicate}`,
  );
  return failure(actual, expected, reasons.join("\n"));
}

export const checkers: Functions = {
  "is?*": simple((test, actual) => (isTrue(call(test, [actual])) ? null : failure(actual, test))),
  "equals?*": simple((expected, actual) =>
    isTrue(core("=", expected, actual)) ? null : failure(actual, expected),
  ),
  "valid?*": simple(matchSpec),
  "re-find?*": comparing("some?", "string?", matchPattern),
  "seq-matches?*": comparing("sequential?", "sequential?", matchItems),
  "seq-matches-exactly?*": comparing("sequential?", "sequential?", matchExactly),
  "subset?*": comparing("set?", "seqable?", matchSubset),
  "embeds?*": comparing("map?", "map?", matchEntries),
  "of-length?*": {
    arity: [1, 2],
    call: (min, max = min) =>
      makeChecker([], (actual) =>
        orNil(wrongType("seqable?", actual) ?? matchLength(min, max, actual)),
      ),
  },
  "exists?*": {
    arity: [0, 1],
    call: (message?: Value) =>
      makeChecker([], (actual) =>
        actual === null
          ? failure(actual, symbol("clojure.core/some?"), message ?? undefined)
          : null,
      ),
  },
};
