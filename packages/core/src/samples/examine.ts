import { conform } from "../specs/conform.ts";
import type { Spec, Verdict } from "../specs/spec.ts";
import { call } from "../values/fn.ts";
import type { Observer } from "../values/observer.ts";
import { Regex } from "../values/scalars.ts";
import { setOf } from "../values/set.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { doubleOf } from "./magnitude.ts";
import { followed } from "./resolve.ts";
import { sandboxed, verdictOfTest, verdictOn } from "./verdict.ts";

const MAX_DEPTH = 8;

function numberAt(place: number): Value {
  return Number.isSafeInteger(place) ? place : doubleOf(place);
}

/** Reports the comparisons of a spec that runs no code: `(s/int-in 1 9)` compares with 1 and 8. */
function report(spec: Spec, value: Value, observer: Observer): void {
  if (spec.type === "enum") {
    observer.compared("member", value, sandboxed(() => setOf(spec.values)) ?? new Vector([]));
  } else if (spec.type === "range") {
    const place = typeof value === "string" ? value.length : value;
    for (const bound of [spec.min, spec.max]) {
      if (bound !== undefined) observer.compared("order", place, numberAt(bound));
    }
  } else if (spec.type === "predicate" && spec.pattern !== undefined) {
    observer.compared("pattern", value, new Regex(spec.pattern));
  }
}

/**
 * As `validate`, except that the observer sees the predicates at work, and that a predicate which
 * throws on an Unknown refuses it.
 */
export function examine(spec: Spec, value: Value, observer: Observer, depth = 0): Verdict {
  const target = followed(spec);
  if (target.type === "predicate" && target.pattern === undefined) {
    return verdictOfTest(() => call(target.test, [value]), observer);
  }
  if (target.type !== "and" || depth > MAX_DEPTH) {
    sandboxed(() => report(target, value, observer));
    return verdictOn(target, value);
  }
  let verdict: Verdict = "valid";
  let current = value;
  for (const part of target.parts) {
    const own = examine(part, current, observer, depth + 1);
    if (own === "invalid") return own;
    if (own === "maybe") verdict = own;
    const given = current;
    if (target.conforms && part.type !== "predicate") {
      current = sandboxed(() => conform(part, given)) ?? null;
    }
  }
  return verdict;
}
