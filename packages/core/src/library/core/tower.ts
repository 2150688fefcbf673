import { failure, wrongType } from "../../values/errors.ts";
import { describeKind, Kind } from "../../values/kind.ts";
import { bitLength } from "../../values/number-text.ts";
import {
  Big,
  Decimal,
  Double,
  jsNumber,
  powerOfTen,
  Ratio,
  spendOnBits,
} from "../../values/numbers.ts";
import { run } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { type Thrown, UNDECIDED, type Undecided } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { compareDecimals, divideDecimals, roundedQuotient } from "./decimals.ts";
import { strOf } from "./text.ts";

// The kinds of number, and how one becomes another.

export type Integer = number | bigint | Big;
export type Num = Integer | Double | Ratio | Decimal;

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function isLong(value: Value): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

export function isInteger(value: Value): value is Integer {
  return isLong(value) || value instanceof Big;
}

export function isNumber(value: Value): value is Num {
  return (kindOf(value) & Kind.number) !== 0 && !isUnknown(value);
}

function notANumber(value: Value): Thrown | Undecided {
  if (!isUnknown(value) || value.kind & Kind.number) return wrongType(value, "a number");
  if (value.kind === Kind.nil) return wrongType(null, "a number");
  const message = `expected a number, got ${describeKind(value.kind)}`;
  return failure("java.lang.ClassCastException", message);
}

export function expectNumber(value: Value): Num {
  if (isNumber(value)) return value;
  throw notANumber(value);
}

/** Like `expectNumber` on each, but what is no number throws even if an Unknown stands before it. */
export function expectNumbers(values: readonly Value[]): Num[] {
  const stranger = values.find((value) => (kindOf(value) & Kind.number) === 0);
  if (stranger !== undefined) throw notANumber(stranger);
  return values.map((value) => expectNumber(isUnknown(value) ? value.settled : value));
}

/** The kind in which an operation on both is carried out. */
export function widerKind(a: Kind, b: Kind): Kind {
  const both = a | b;
  if (both & Kind.double) return Kind.double;
  if (both & Kind.decimal) return Kind.decimal;
  if (both & Kind.ratio) return Kind.ratio;
  return both & Kind.bigint ? Kind.bigint : Kind.long;
}

/** A ratio is first rounded to this many digits, so `(double 1/3)` is 0.3333333333333333. */
const RATIO_DIGITS = 16;

function ratioToDouble({ numerator, denominator }: Ratio): number {
  const magnitude = (bitLength(numerator) - bitLength(denominator)) * Math.log10(2);
  for (let scale = RATIO_DIGITS - Math.floor(magnitude) + 1; ; scale--) {
    const top = scale > 0 ? numerator * powerOfTen(scale) : numerator;
    const bottom = scale < 0 ? denominator * powerOfTen(-scale) : denominator;
    const whole = top / bottom;
    if ((whole < 0n ? -whole : whole) < 10n ** BigInt(RATIO_DIGITS)) {
      return Number(`${roundedQuotient(top, bottom, "HALF_EVEN")}e${-scale}`);
    }
  }
}

export function toDouble(value: Num): number {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  if (value instanceof Ratio) return ratioToDouble(value);
  return value instanceof Decimal ? Number(value.text()) : Number(value.value);
}

/** The exact value of a number, which is finite. */
export function toFraction(value: Num): Fraction {
  if (value instanceof Ratio) return value;
  if (value instanceof Decimal) {
    const { unscaled, scale } = value;
    if (scale >= 0) return { numerator: unscaled, denominator: powerOfTen(scale) };
    return { numerator: unscaled * powerOfTen(-scale), denominator: 1n };
  }
  if (!(value instanceof Double)) return { numerator: toBigInt(value), denominator: 1n };
  let [scaled, denominator] = [value.value, 1n];
  while (!Number.isInteger(scaled)) [scaled, denominator] = [scaled * 2, denominator * 2n];
  return { numerator: BigInt(scaled), denominator };
}

/** The whole part of a number, which is finite. */
export function toBigInt(value: Num): bigint {
  if (isLong(value)) return BigInt(value);
  if (value instanceof Big) return value.value;
  const { numerator, denominator } = toFraction(value);
  return numerator / denominator;
}

/** The exact decimal of a number, which is finite. Throws for a ratio such as 1/3. */
export function toDecimal(value: Num): Decimal {
  if (value instanceof Decimal) return value;
  if (isInteger(value)) return new Decimal(toBigInt(value), 0);
  const { numerator, denominator } = toFraction(value);
  return divideDecimals(new Decimal(numerator, 0), new Decimal(denominator, 0));
}

export function product(a: bigint, b: bigint): bigint {
  spendOnBits(bitLength(a) + bitLength(b));
  return a * b;
}

export function order<T extends number | bigint | string>(a: T, b: T): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : Number.NaN;
}

/** -1, 0 or 1; NaN if either is NaN. */
export function compareNumbers(a: Num, b: Num): number {
  if (typeof a === "number" && typeof b === "number") return order(a, b);
  const kind = widerKind(kindOf(a), kindOf(b));
  if (kind === Kind.double) return order(toDouble(a), toDouble(b));
  if (kind === Kind.decimal) return compareDecimals(toDecimal(a), toDecimal(b));
  const [x, y] = [toFraction(a), toFraction(b)];
  return order(product(x.numerator, y.denominator), product(y.numerator, x.denominator));
}

const SPELT_OUT = Kind.ident | Kind.coll | Kind.uuid | Kind.char;

/** What JavaScript's operators make of a value before they work on it. */
export function jsOperand(value: Value): number | string {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value === null || typeof value === "boolean") return Number(value);
  if (isNumber(value)) return toDouble(value);
  if (value instanceof Inst) return value.millis;
  if (!isUnknown(value) && kindOf(value) & SPELT_OUT) return strOf(value);
  throw UNDECIDED;
}

export function toJsNumber(value: Value): number {
  return Number(jsOperand(value));
}

/** An argument as the running platform makes a double of it. */
export function realOf(value: Value): number {
  return run.platform === "cljs" ? toJsNumber(value) : toDouble(expectNumber(value));
}

/** A double as the running platform holds it. */
export function floating(value: number): Value {
  return run.platform === "cljs" ? jsNumber(value) : new Double(value);
}
