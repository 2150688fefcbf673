import type { Value } from "../values/value.ts";
import type { ComparisonLog } from "./comparison-log.ts";
import type { Goal } from "./goal.ts";

/** A larger divisor would take too long to go through. */
const MAX_DIVISOR = 100_000;

/** `mod` and `rem` compare their divisor with zero, so the log holds each divisor. */
function divisorsBefore(log: ComparisonLog, goal: Goal): number[] {
  return log.all.slice(0, log.all.indexOf(goal.seen)).flatMap(({ how, left, right }) => {
    const isDivisor = how === "equal" && right === 0 && typeof left === "number";
    return isDivisor && 1 < left && left <= MAX_DIVISOR ? [left] : [];
  });
}

/**
 * If `from` is a remainder of `held`: the next number whose remainder is `to`, and which leaves the
 * same remainders as `held` in the earlier tests. Closing the distance would undo those.
 */
export function withRemainder(
  log: ComparisonLog,
  goal: Goal,
  held: Value,
  from: Value,
  to: Value,
): Value[] {
  if (typeof held !== "number" || typeof to !== "number") return [];
  const divisors = divisorsBefore(log, goal);
  const divisor = divisors.pop();
  if (divisor === undefined) return [];
  // For `(mod (quot seconds 60) 60)`: change that digit of the number alone.
  const unit = divisors.at(-1);
  const isDigit = unit !== undefined && Math.trunc(held / unit) % divisor === from;
  const digit = isDigit ? [held + (to - from) * unit] : [];
  if (held % divisor !== from) return digit;
  // `even?` and `odd?` leave no log.
  const stride = [...new Set(divisors)].reduce(
    (product, one) => product * one,
    divisor % 2 ? 2 : 1,
  );
  for (let times = 1; times < divisor; times++) {
    const next = held + times * stride;
    if (!Number.isSafeInteger(next)) break;
    if (next % divisor === to) return [next, ...digit];
  }
  return digit;
}
