import { equals } from "../../values/equality.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { numericValue } from "../../values/magnitude.ts";
import { type Keyword, keywordIn } from "../../values/names.ts";
import { attempt, catching, run, spend } from "../../values/run.ts";
import { Thrown, Undecided } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { kindOfRange } from "../kinds.ts";
import { standardPredicate } from "../predicates.ts";
import { type Conformed, obscured, type SpecOfType, type Validation } from "./validation.ts";

/** A keyword of clojure.spec's own, which ClojureScript keeps in another namespace. */
export function specKeyword(name: string): Keyword {
  return keywordIn(run.platform === "cljs" ? "cljs.spec.alpha" : "clojure.spec.alpha", name);
}

export function invalidKeyword(): Keyword {
  return specKeyword("invalid");
}

/** The result of the user's code, or its exception; `otherwise()` if it is undecided. */
export function outcomeOf<T>(body: () => T, otherwise: () => T): T | Thrown {
  return catching(body, (caught) => {
    if (caught instanceof Undecided) return otherwise();
    if (caught instanceof Thrown) return caught;
    throw caught;
  });
}

/** Calls the user's function on a value. An undecided call gives an Unknown. */
function callOn(callee: Value, value: Value, spec: SpecOfType<"predicate" | "conformer">) {
  // Calling an Unknown would hand it the value, and so forget the state of any atom in it.
  if (isUnknown(callee)) return obscured(value, spec);
  return outcomeOf(
    () => call(callee, [value]),
    () => obscured(value, spec),
  );
}

export function judgePredicate(
  walk: Validation,
  spec: SpecOfType<"predicate">,
  value: Value,
): Conformed {
  const standard = standardPredicate(spec);
  const kind = kindOf(value);
  if (standard && !standard.throws) {
    if ((kind & ~standard.whole) === 0) return value;
    if ((kind & standard.kind) === 0) return walk.fail(spec, value);
  }
  // Whether an Unknown passes a standard test is as open as its kind.
  if (standard && !standard.throws && isUnknown(value)) return walk.doubt(value);
  const result = callOn(spec.test, value, spec);
  if (result instanceof Thrown) {
    if (!spec.safe) walk.threw(result);
    return walk.fail(spec, value);
  }
  const answer = kindOf(result);
  if (answer & Kind.truthy) return answer & Kind.falsy ? walk.doubt(value) : value;
  const rightType = standard ? standard.kind & ~Kind.object : Kind.some;
  return walk.fail(spec, value, { refinement: (kind & rightType) !== 0 });
}

export function judgeEnum(walk: Validation, spec: SpecOfType<"enum">, value: Value): Conformed {
  const { values } = spec;
  spend(values.length >> 4);
  if (values.includes(value)) return value;
  const kind = kindOf(value);
  if (isUnknown(value) || kind !== Kind.keyword || values.some(isUnknown)) {
    const answers = values.map((member) => attempt(() => equals(member, value)));
    if (answers.includes(true)) return value;
    if (answers.includes(undefined)) return walk.doubt(value);
  }
  const refinement = walk.explains && values.some((member) => kindOf(member) & kind);
  return walk.fail(spec, value, { refinement: refinement === true });
}

/** A number as the nearest double. */
export function judgeRange(walk: Validation, spec: SpecOfType<"range">, value: Value): Conformed {
  const { of, min, max } = spec;
  const kind = kindOf(value);
  if ((kind & kindOfRange(spec)) === 0) {
    return of === "inst" && kind & Kind.object ? walk.doubt(value) : walk.fail(spec, value);
  }
  const size = typeof value === "string" ? value.length : numericValue(value);
  if (size === undefined) return walk.doubt(value);
  if (of === "int" && !Number.isInteger(size)) return walk.fail(spec, value);
  if ((min !== undefined && !(min <= size)) || (max !== undefined && !(size <= max))) {
    return walk.fail(spec, value, { refinement: true });
  }
  const rounded = kind !== Kind.double && Math.abs(size) > Number.MAX_SAFE_INTEGER;
  return rounded && (size === min || size === max) ? walk.doubt(value) : value;
}

export function judgeFunction(
  walk: Validation,
  spec: SpecOfType<"function">,
  value: Value,
): Conformed {
  if ((kindOf(value) & Kind.callable) === 0) return walk.fail(spec, value, { predicate: "ifn?" });
  const failed = spec.tested && walk.tester?.(spec, value);
  if (failed) return walk.fail(spec, value, { call: failed });
  const callable = kindOf(value) === Kind.fn || (isObj(value) && value.invoke);
  return callable && (!spec.tested || walk.tester) ? value : walk.doubt(value);
}

export function judgeConformer(
  walk: Validation,
  spec: SpecOfType<"conformer">,
  value: Value,
): Conformed {
  const result = callOn(spec.convert, value, spec);
  if (result instanceof Thrown) {
    walk.threw(result);
    return walk.fail(spec, value);
  }
  if (result === invalidKeyword()) return walk.fail(spec, value, { refinement: value !== null });
  return isUnknown(result) && result.kind & Kind.keyword ? walk.doubt(result) : result;
}
