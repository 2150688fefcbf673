import { double, integer } from "fast-check";
import type { RangeShape } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Big, Double, long, ratio } from "../values/numbers.ts";
import { run } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { Drawing } from "./drawing.ts";
import { decimalOf, doubleOf } from "./magnitude.ts";

export type NumberBounds = Pick<RangeShape, "min" | "max">;

/** An open end lies this far out: three such numbers multiply without overflow. */
const REACH = 100_000;
const NEAR = integer({ min: -12, max: 12 });
const MIDDLING = integer({ min: -130, max: 130 });
const SHARE = double({ min: 0, max: 1, noNaN: true });
const BOUNDARIES = [0, 0, 1, 1, -1, 2] as const;
const FRACTIONS = [0, 0.5, 0.5, -0.5, 0.25, 0.1] as const;
const LONG_ENDS = [2n ** 63n - 1n, -(2n ** 63n), 2n ** 31n, -(2n ** 31n) - 1n, 2n ** 62n] as const;
const DOUBLE_ENDS = [
  Number.NaN,
  Number.POSITIVE_INFINITY,
  Number.NEGATIVE_INFINITY,
  Number.MAX_VALUE,
  -Number.MAX_VALUE,
  Number.MIN_VALUE,
] as const;
const EXTREME_CHANCE = 0.15;

/** Wider than this, a bound is the end of a machine type, and only strict sampling goes there. */
const MAX_BOUND = 2 ** 31 - 2;

/** A whole number within the bounds, favouring them, zero and the function's literals. */
export function drawWhole(drawing: Drawing, bounds: NumberBounds = {}): number | undefined {
  const min = Math.max(Math.ceil(bounds.min ?? -Infinity), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Math.floor(bounds.max ?? Infinity), Number.MAX_SAFE_INTEGER);
  if (!(min <= max)) return undefined;
  const base = Math.min(Math.max(0, min), max) + 0;
  const { dice, bias, literals } = drawing;
  if (bias === "least") return base;
  if (bias === "full") return Math.min(base + dice.nextInt(1, 9), max) + 0;
  const low = min < -MAX_BOUND ? Math.max(min, base - REACH) : min;
  const high = max > MAX_BOUND ? Math.min(max, base + REACH) : max;
  const inside = (number: number) => min <= number && number <= max;
  const offset = (by: number) => [base + by, base - by].find(inside) ?? base;
  const choice = dice.fraction();
  if (choice < 0.3) return offset(dice.pick(BOUNDARIES)) + 0;
  if (choice < 0.5 && literals.numbers.length > 0) {
    const near = Math.round(dice.pick(literals.numbers) ?? 0) + dice.nextInt(-1, 1);
    if (inside(near)) return near + 0;
  }
  if (choice < 0.6) {
    const end = dice.pick([min, max]);
    if (Math.abs(end) <= MAX_BOUND) return end + 0;
  }
  if (choice < 0.8) return offset(dice.roll(NEAR)) + 0;
  if (choice < 0.92) return offset(dice.roll(MIDDLING)) + 0;
  return dice.nextInt(low, high) + 0;
}

function wantsExtreme({ strict, bias, dice }: Drawing): boolean {
  return strict && bias === "mixed" && dice.chance(EXTREME_CHANCE);
}

function isWithin(number: number | bigint, { min, max }: NumberBounds): boolean {
  return (min === undefined || number >= min) && (max === undefined || number <= max);
}

export function drawLong(drawing: Drawing, bounds: NumberBounds = {}): Value | undefined {
  if (wantsExtreme(drawing) && run.platform === "clj") {
    const end = drawing.dice.pick(LONG_ENDS);
    if (isWithin(end, bounds)) return long(end);
  }
  return drawWhole(drawing, bounds);
}

function drawReal(drawing: Drawing, bounds: NumberBounds): number | undefined {
  const { dice, bias, literals } = drawing;
  const { min = -Infinity, max = Infinity } = bounds;
  if (!(min <= max)) return undefined;
  const whole = drawWhole(drawing, bounds);
  if (bias === "least" && whole !== undefined) return whole;
  const literal = dice.chance(0.15) ? dice.pick(literals.numbers) : undefined;
  const end = dice.chance(0.1) ? dice.pick([min, max]) : undefined;
  const near = literal ?? end ?? (whole ?? Number.NaN) + dice.pick(FRACTIONS);
  // An exclusive bound of zero arrives as the smallest double, whose products vanish.
  const plain = near === 0 || (Math.abs(near) > 1e-9 && Math.abs(near) < 1e15);
  if (plain && isWithin(near, bounds)) return near;
  if (!(max - min < 1e15)) return whole;
  const between = min + (max - min) * (dice.nextBoolean() ? dice.fraction() : dice.roll(SHARE));
  const tidy = [Number(between.toFixed(2)), (min + max) / 2];
  return tidy.find((number) => isWithin(number, bounds));
}

export function drawDouble(drawing: Drawing, bounds: NumberBounds = {}): Value | undefined {
  if (wantsExtreme(drawing)) {
    const end = drawing.dice.pick(DOUBLE_ENDS);
    if (isWithin(end, bounds)) return new Double(end);
  }
  const number = drawReal(drawing, bounds);
  return number === undefined ? undefined : doubleOf(number);
}

function drawDecimal(drawing: Drawing, bounds: NumberBounds = {}): Value | undefined {
  const number = drawReal(drawing, bounds);
  return number === undefined ? undefined : decimalOf(number);
}

function drawRatio({ dice, bias }: Drawing): Value {
  if (bias === "least") return ratio(1n, 2n);
  return ratio(BigInt(dice.pick([1, -1, 7, -7, 11])), BigInt(dice.nextInt(2, 5)));
}

/** A number of one of these kinds. Longs and doubles are what programs pass; `strict` adds the rest. */
export function drawNumber(
  drawing: Drawing,
  kind: Kind,
  bounds: NumberBounds = {},
): Value | undefined {
  const { dice, bias } = drawing;
  const rare = kind & (Kind.bigint | Kind.ratio | Kind.decimal);
  const common = kind & (Kind.long | Kind.double);
  if (rare && run.platform === "clj" && (!common || wantsExtreme(drawing))) {
    const chosen = dice.pick([Kind.bigint, Kind.ratio, Kind.decimal].filter((bit) => bit & rare));
    if (chosen === Kind.ratio) return drawRatio(drawing);
    if (chosen === Kind.decimal) return drawDecimal(drawing, bounds);
    const whole = drawWhole(drawing, bounds);
    return whole === undefined ? undefined : new Big(BigInt(whole));
  }
  if (!(kind & Kind.double)) return drawLong(drawing, bounds);
  if (!(kind & Kind.long) || (bias === "mixed" && dice.chance(0.35))) {
    return drawDouble(drawing, bounds);
  }
  return drawLong(drawing, bounds) ?? drawDouble(drawing, bounds);
}
