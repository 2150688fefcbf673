import { failure } from "../../values/errors.ts";
import { bitLength } from "../../values/number-text.ts";
import { Big, Decimal, powerOfTen, ratio, spendOnBits } from "../../values/numbers.ts";
import { run, spend } from "../../values/run.ts";
import { type Thrown, type ThrownKind, UNDECIDED } from "../../values/signals.ts";

// BigDecimal's arithmetic, with the scales that Java gives its results.

/** In the order of BigDecimal's `ROUND_` constants. */
export const ROUNDINGS = [
  "UP",
  "DOWN",
  "CEILING",
  "FLOOR",
  "HALF_UP",
  "HALF_DOWN",
  "HALF_EVEN",
  "UNNECESSARY",
] as const;

export type Rounding = (typeof ROUNDINGS)[number];

export function arithmeticError(message: string, kind?: ThrownKind): Thrown {
  return failure("java.lang.ArithmeticException", message, kind);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function roundedQuotient(top: bigint, bottom: bigint, rounding: Rounding): bigint {
  spendOnBits(bitLength(top));
  const whole = top / bottom;
  const twiceLeft = 2n * magnitude(top % bottom);
  if (twiceLeft === 0n) return whole;
  if (rounding === "UNNECESSARY") throw arithmeticError("Rounding necessary");
  const negative = top < 0n !== bottom < 0n;
  const beyondHalf = twiceLeft - magnitude(bottom);
  const away = {
    UP: true,
    DOWN: false,
    CEILING: !negative,
    FLOOR: negative,
    HALF_UP: beyondHalf >= 0n,
    HALF_DOWN: beyondHalf > 0n,
    HALF_EVEN: beyondHalf > 0n || (beyondHalf === 0n && whole % 2n !== 0n),
  }[rounding];
  return away ? whole + (negative ? -1n : 1n) : whole;
}

export function withScale(value: Decimal, scale: number, rounding: Rounding): Decimal {
  const more = scale - value.scale;
  if (more >= 0) return new Decimal(value.unscaled * powerOfTen(more), scale);
  return new Decimal(roundedQuotient(value.unscaled, powerOfTen(-more), rounding), scale);
}

function aligned(a: Decimal, b: Decimal): [bigint, bigint, number] {
  const scale = Math.max(a.scale, b.scale);
  return [withScale(a, scale, "DOWN").unscaled, withScale(b, scale, "DOWN").unscaled, scale];
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const [x, y] = aligned(a, b);
  return Number(x > y) - Number(x < y);
}

/** Under `with-precision` results are rounded, which gra does not model. */
function expectUnlimitedPrecision(): void {
  if (run.bindings.has("clojure.core/*math-context*")) throw UNDECIDED;
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  expectUnlimitedPrecision();
  const [x, y, scale] = aligned(a, b);
  return new Decimal(x + y, scale);
}

export function negateDecimal(value: Decimal): Decimal {
  expectUnlimitedPrecision();
  return new Decimal(-value.unscaled, value.scale);
}

export function multiplyDecimals(a: Decimal, b: Decimal): Decimal {
  expectUnlimitedPrecision();
  spendOnBits(bitLength(a.unscaled) + bitLength(b.unscaled));
  return new Decimal(a.unscaled * b.unscaled, a.scale + b.scale);
}

/** The exact quotient. The divisor is not zero. */
export function divideDecimals(a: Decimal, b: Decimal): Decimal {
  expectUnlimitedPrecision();
  const reduced = ratio(a.unscaled, b.unscaled);
  if (reduced instanceof Big) return new Decimal(reduced.value, a.scale - b.scale);
  let left = reduced.denominator;
  let places = 0;
  for (; left !== 1n; places++) {
    spend(1 + (bitLength(left) >> 9));
    const factor = [10n, 5n, 2n].find((candidate) => left % candidate === 0n);
    if (factor === undefined) {
      throw arithmeticError(
        "Non-terminating decimal expansion; no exact representable decimal result.",
      );
    }
    left /= factor;
  }
  const unscaled = (reduced.numerator * powerOfTen(places)) / reduced.denominator;
  return new Decimal(unscaled, a.scale - b.scale + places);
}

export function divideToScale(a: Decimal, b: Decimal, scale: number, how: Rounding): Decimal {
  const [x, y] = aligned(new Decimal(a.unscaled, a.scale - scale), b);
  return new Decimal(roundedQuotient(x, y, how), scale);
}

/** The whole part of the quotient, at the scale nearest to the difference of the scales. */
export function quotientOfDecimals(a: Decimal, b: Decimal): Decimal {
  expectUnlimitedPrecision();
  const whole = divideToScale(a, b, 0, "DOWN");
  const preferred = a.scale - b.scale;
  if (whole.unscaled === 0n) return new Decimal(0n, preferred);
  return withScale(whole, Math.max(preferred, whole.stripped().scale), "DOWN");
}

export function remainderOfDecimals(a: Decimal, b: Decimal): Decimal {
  return addDecimals(a, negateDecimal(multiplyDecimals(quotientOfDecimals(a, b), b)));
}

const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,9}))?$/;

/** Undefined if the text is no decimal. */
export function parseDecimal(text: string): Decimal | undefined {
  spendOnBits(text.length * 4);
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === "") return undefined;
  const digits = BigInt(whole + fraction);
  return new Decimal(sign === "-" ? -digits : digits, fraction.length - Number(exponent));
}
