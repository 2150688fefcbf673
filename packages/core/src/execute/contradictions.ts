import { Kind } from "../values/kind.ts";
import { numericValue } from "../values/magnitude.ts";
import { isUnknown, type Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Assumption } from "./assumption.ts";

// Tests of an unknown number are decided one by one. No number may fit them all: `(< x 0)` and
// `(>= x 0)` cannot both fail.

const TESTS = new Map<string | undefined, (a: number, b: number) => boolean>([
  ["clojure.core/<", (a, b) => a < b],
  ["clojure.core/<=", (a, b) => a <= b],
  ["clojure.core/>", (a, b) => a > b],
  ["clojure.core/>=", (a, b) => a >= b],
  ["clojure.core/=", (a, b) => a === b],
  ["clojure.core/==", (a, b) => a === b],
  ["clojure.core/zero?", (a) => a === 0],
  ["clojure.core/pos?", (a) => a > 0],
  ["clojure.core/neg?", (a) => a < 0],
  ["clojure.core/even?", (a) => a % 2 === 0],
  ["clojure.core/odd?", (a) => Math.abs(a % 2) === 1],
]);

/** What one decision says of an unknown number, or of its distance from `other`. */
interface Constraint {
  readonly number: Unknown;
  readonly other?: Unknown;
  readonly bound: number;
  readonly holds: (candidate: number) => boolean;
}

function constraintsOf(test: Value, depth = 0): Constraint[] {
  if (!isUnknown(test) || depth > 2) return [];
  const { inputs, settled: truth } = test;
  const compare = TESTS.get(test.operation);
  // A negation is decided in place of the test inside it.
  if (!compare) {
    const inner: Constraint[] = [];
    for (const input of inputs) inner.push(...constraintsOf(input, depth + 1));
    return inner;
  }
  const [left, right = 0] = inputs;
  if (typeof truth !== "boolean" || inputs.length > 2) return [];
  const bound =
    isUnknown(left) && isUnknown(right) ? 0 : numericValue(isUnknown(left) ? right : left);
  if (bound === undefined) return [];
  const forwards = (x: number) => compare(x, bound) === truth;
  const backwards = (x: number) => compare(bound, x) === truth;
  if (!isUnknown(left)) return isUnknown(right) ? [{ number: right, bound, holds: backwards }] : [];
  if (!isUnknown(right)) return [{ number: left, bound, holds: forwards }];
  return [
    { number: left, other: right, bound, holds: forwards },
    { number: right, other: left, bound, holds: backwards },
  ];
}

function isSatisfiable({ number, other }: Constraint, all: readonly Constraint[]): boolean {
  const own = all.filter((one) => one.number === number && one.other === other);
  const bounds = own.map(({ bound }) => bound);
  const whole = bounds.flatMap((bound) =>
    [-2, -1, 0, 1, 2].map((step) => Math.round(bound) + step),
  );
  const isWhole = !other && (number.kind & ~Kind.integer) === 0;
  const between = isWhole ? [] : bounds.flatMap((a) => bounds.map((b) => (a + b) / 2));
  const least = !other && number.operation === "clojure.core/count" ? 0 : Number.NEGATIVE_INFINITY;
  return [...whole, ...between, 0, 1].some((x) => x >= least && own.every(({ holds }) => holds(x)));
}

/** The tests beyond this many are not compared. */
const MAX_CONSTRAINTS = 16;

/** Whether no numbers could make a run's tests go the ways that they did. Ask during the run. */
export function isContradictory(assumptions: readonly Assumption[]): boolean {
  const tests: Constraint[] = [];
  for (const one of assumptions) if (one.type === "test") tests.push(...constraintsOf(one.test));
  const latest = tests.slice(-MAX_CONSTRAINTS);
  return latest.some((one) => !isSatisfiable(one, latest));
}
