import { Kind } from "../values/kind.ts";
import { isUnknown, type Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { culpritsOf, type Detail } from "./fault.ts";
import type { Assumption } from "./trace.ts";

// What a run's decisions say of an Unknown is forgotten when the run ends, so these are asked at once.

function narrowed(value: Value): Value {
  return isUnknown(value) ? value.derive(value.kind).settled : value;
}

/** The detail, with each Unknown of the kind that this run has shown it to be. */
export function asItStands(detail: Detail): Detail {
  if (detail.rule === "argument-spec") return { ...detail, args: detail.args.map(narrowed) };
  return "value" in detail ? { ...detail, value: narrowed(detail.value) } : detail;
}

function isOfOneType({ kind }: Unknown): boolean {
  const types = [
    Kind.number,
    Kind.string,
    Kind.keyword,
    Kind.symbol,
    Kind.map,
    Kind.sequential,
    Kind.set,
  ];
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
        isUnknown(value) &&
        culprits.includes(detail.rule === "return-spec" ? value : value.settled),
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
