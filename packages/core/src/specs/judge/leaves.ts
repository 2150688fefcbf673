import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { type Keyword, keywordIn } from "../../values/names.ts";
import { Big, Decimal, Double, Ratio } from "../../values/numbers.ts";
import { attempt, catching, run, spend } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { Thrown, Undecided } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { equals, isObj, kindOf, type Value } from "../../values/value.ts";
import { kindOfRange } from "../kinds.ts";
import { standardPredicate } from "../predicates.ts";
import { type Judgement, obscured, type SpecOfType, type Trial } from "./trial.ts";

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
  trial: Trial,
  spec: SpecOfType<"predicate">,
  value: Value,
): Judgement {
  const standard = standardPredicate(spec);
  const kind = kindOf(value);
  if (standard && !standard.throws) {
    if ((kind & ~standard.whole) === 0) return value;
    if ((kind & standard.kind) === 0) return trial.fail(spec, value);
  }
  const result = callOn(spec.test, value, spec);
  if (result instanceof Thrown) {
    if (!spec.safe) trial.threw(result);
    return trial.fail(spec, value);
  }
  const answer = kindOf(result);
  if (answer & Kind.truthy) return answer & Kind.falsy ? trial.doubt(value) : value;
  const rightType = standard ? standard.kind & ~Kind.object : Kind.some;
  return trial.fail(spec, value, { refinement: (kind & rightType) !== 0 });
}

export function judgeEnum(trial: Trial, spec: SpecOfType<"enum">, value: Value): Judgement {
  const { values } = spec;
  spend(values.length >> 4);
  if (values.includes(value)) return value;
  const kind = kindOf(value);
  if (isUnknown(value) || kind !== Kind.keyword || values.some(isUnknown)) {
    const answers = values.map((member) => attempt(() => equals(member, value)));
    if (answers.includes(true)) return value;
    if (answers.includes(undefined)) return trial.doubt(value);
  }
  const refinement = trial.explains && values.some((member) => kindOf(member) & kind);
  return trial.fail(spec, value, { refinement: refinement === true });
}

/** A number as the nearest double. */
export function magnitudeOf(value: Value | undefined): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  if (value instanceof Double) return value.value;
  if (value instanceof Big) return Number(value.value);
  if (value instanceof Ratio) return Number(value.numerator) / Number(value.denominator);
  if (value instanceof Decimal) return Number(`${value.unscaled}e${-value.scale}`);
  return value instanceof Inst ? value.millis : undefined;
}

export function judgeRange(trial: Trial, spec: SpecOfType<"range">, value: Value): Judgement {
  const { of, min, max } = spec;
  const kind = kindOf(value);
  if ((kind & kindOfRange(spec)) === 0) {
    return of === "inst" && kind & Kind.object ? trial.doubt(value) : trial.fail(spec, value);
  }
  const size = typeof value === "string" ? value.length : magnitudeOf(value);
  if (size === undefined) return trial.doubt(value);
  if (of === "int" && !Number.isInteger(size)) return trial.fail(spec, value);
  if ((min !== undefined && !(min <= size)) || (max !== undefined && !(size <= max))) {
    return trial.fail(spec, value, { refinement: true });
  }
  const rounded = kind !== Kind.double && Math.abs(size) > Number.MAX_SAFE_INTEGER;
  return rounded && (size === min || size === max) ? trial.doubt(value) : value;
}

export function judgeFunction(trial: Trial, spec: SpecOfType<"function">, value: Value): Judgement {
  if ((kindOf(value) & Kind.callable) === 0) return trial.fail(spec, value, { predicate: "ifn?" });
  const failed = spec.tested && trial.tester?.(spec, value);
  if (failed) return trial.fail(spec, value, { call: failed });
  const callable = kindOf(value) === Kind.fn || (isObj(value) && value.invoke);
  return callable && (!spec.tested || trial.tester) ? value : trial.doubt(value);
}

export function judgeConformer(
  trial: Trial,
  spec: SpecOfType<"conformer">,
  value: Value,
): Judgement {
  const result = callOn(spec.convert, value, spec);
  if (result instanceof Thrown) {
    trial.threw(result);
    return trial.fail(spec, value);
  }
  if (result === invalidKeyword()) return trial.fail(spec, value, { refinement: value !== null });
  return isUnknown(result) && result.kind & Kind.keyword ? trial.doubt(result) : result;
}
