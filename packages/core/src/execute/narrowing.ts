import { Kind } from "../values/kind.ts";
import { isUnknown, type Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Assumption } from "./assumption.ts";
import { culpritsOf, type Detail } from "./fault.ts";

// What a run's decisions say of an Unknown is forgotten when the run ends, so the functions
// here are called as soon as a fault is reported.

/** An Unknown keeps the kind that this run has shown it to have. */
export function narrowed(value: Value): Value {
  return isUnknown(value) ? value.derive(value.kind).settled : value;
}

function isOfOneType({ kind }: Unknown): boolean {
  const { number, string, keyword, symbol, map, sequential, set } = Kind;
  const types = [number, string, keyword, symbol, map, sequential, set];
  return types.some((type) => (kind & ~(type | Kind.object)) === 0);
}

/** A function that tests a value for nil in one place does not thereby say that it may be nil. */
export function blamesOpenValue(detail: Detail, assumptions: readonly Assumption[]): boolean {
  const culprits = culpritsOf(detail);
  return assumptions.some((one) => {
    if (one.type !== "test" || one.test.origin.cause !== "open") return false;
    // Code that asks for one type, and then misuses that type, expects to get it.
    const [asked] = one.test.inputs;
    if (one.way && isUnknown(asked) && culprits.includes(asked) && isOfOneType(asked)) return false;
    const tested = [one.test, ...one.test.inputs].flatMap((value) =>
      isUnknown(value) ? [value, ...value.inputs] : [],
    );
    return tested.some(
      (value) =>
        isUnknown(value) && culprits.includes(detail.about === "result" ? value : value.settled),
    );
  });
}

/** In `(when (some? x) (if x …))`, the else branch needs `false`, which such a value seldom is. */
export function takesFalse(assumptions: readonly Assumption[]): boolean {
  const tests = assumptions.filter((one) => one.type === "test");
  return tests.some(
    ({ test }) =>
      test.kind === Kind.false &&
      test.wasOpenTo(Kind.nil) &&
      tests.some((other) => other.test.inputs.includes(test)),
  );
}
