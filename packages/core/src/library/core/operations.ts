import { failure } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { bitLength } from "../../values/number-text.ts";
import { Big, Decimal, Double, fitsLong, long, Ratio, ratio } from "../../values/numbers.ts";
import { spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf } from "../../values/value.ts";
import {
  addDecimals,
  arithmeticError,
  divideDecimals,
  multiplyDecimals,
  negateDecimal,
  quotientOfDecimals,
  remainderOfDecimals,
} from "./decimals.ts";
import {
  compareNumbers,
  type Fraction,
  type Num,
  product,
  toBigInt,
  toDecimal,
  toDouble,
  toFraction,
  widerKind,
} from "./tower.ts";

// The JVM's operations on two numbers of any kinds.

/** What becomes of a long that does not fit: `+`, `+'` and `unchecked-add`. */
export type Overflow = "throw" | "promote" | "wrap";

export type Operation = (a: Num, b: Num, overflow?: Overflow) => Num;

interface ByKind {
  integers(a: bigint, b: bigint): bigint;
  doubles(a: number, b: number): number;
  decimals(a: Decimal, b: Decimal): Decimal;
  fractions(a: Fraction, b: Fraction): Num;
}

function narrowed(value: bigint, overflow: Overflow): Num {
  if (fitsLong(value)) return long(value);
  if (overflow === "throw") throw arithmeticError("long overflow", "overflow");
  return overflow === "wrap" ? long(BigInt.asIntN(64, value)) : new Big(value);
}

function operation(by: ByKind): Operation {
  return (a, b, overflow = "throw") => {
    switch (widerKind(kindOf(a), kindOf(b))) {
      case Kind.long:
        return narrowed(by.integers(toBigInt(a), toBigInt(b)), overflow);
      case Kind.bigint: {
        const result = by.integers(toBigInt(a), toBigInt(b));
        spendOnSize(bitLength(result) / 8);
        return new Big(result);
      }
      case Kind.double:
        return new Double(by.doubles(toDouble(a), toDouble(b)));
      case Kind.decimal:
        return by.decimals(toDecimal(a), toDecimal(b));
      default:
        return by.fractions(toFraction(a), toFraction(b));
    }
  };
}

/** Adds a fast path for small integers, on which JavaScript's own arithmetic is exact. */
function withFastPath(by: ByKind): Operation {
  const general = operation(by);
  return (a, b, overflow) => {
    if (typeof a === "number" && typeof b === "number") {
      const result = by.doubles(a, b);
      if (Number.isSafeInteger(result)) return result + 0;
    }
    return general(a, b, overflow);
  };
}

/** Both numerators over the product of the denominators. */
function crossed(a: Fraction, b: Fraction): [bigint, bigint] {
  return [product(a.numerator, b.denominator), product(b.numerator, a.denominator)];
}

function overBoth(combine: (x: bigint, y: bigint) => bigint): ByKind["fractions"] {
  return (a, b) => ratio(combine(...crossed(a, b)), a.denominator * b.denominator);
}

export const add = withFastPath({
  integers: (a, b) => a + b,
  doubles: (a, b) => a + b,
  decimals: addDecimals,
  fractions: overBoth((x, y) => x + y),
});

export const subtract = withFastPath({
  integers: (a, b) => a - b,
  doubles: (a, b) => a - b,
  decimals: (a, b) => addDecimals(a, negateDecimal(b)),
  fractions: overBoth((x, y) => x - y),
});

export const multiply = withFastPath({
  integers: product,
  doubles: (a, b) => a * b,
  decimals: multiplyDecimals,
  fractions: (a, b) =>
    ratio(product(a.numerator, b.numerator), product(a.denominator, b.denominator)),
});

export function negate(value: Num, overflow: Overflow = "throw"): Num {
  if (value instanceof Double) return new Double(-value.value);
  return value instanceof Decimal ? negateDecimal(value) : subtract(0, value, overflow);
}

/** -1, 0, 1 or NaN. */
export function signOf(value: Num): number {
  return compareNumbers(value, 0);
}

/** The least long stays negative, as on the JVM. */
export function absolute(value: Num): Num {
  if (value instanceof Double) return new Double(Math.abs(value.value));
  return signOf(value) < 0 ? negate(value, "wrap") : value;
}

function expectDivisor(divisor: Num): void {
  if (signOf(divisor) === 0) throw arithmeticError("Divide by zero");
}

const LEAST_LONG = -(2n ** 63n);

/** Whether dividing a double by zero throws depends on the types that the compiler infers. */
export function divide(a: Num, b: Num): Num {
  const kind = widerKind(kindOf(a), kindOf(b));
  if (kind === Kind.double && signOf(b) === 0) throw UNDECIDED;
  if (kind === Kind.double) return new Double(toDouble(a) / toDouble(b));
  expectDivisor(b);
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b + 0;
  if (kind === Kind.decimal) return divideDecimals(toDecimal(a), toDecimal(b));
  // The JVM gets the sign wrong when it negates the least long here.
  if (a === LEAST_LONG || b === LEAST_LONG) throw UNDECIDED;
  const result = ratio(...crossed(toFraction(a), toFraction(b)));
  return kind === Kind.long && !(result instanceof Ratio) ? narrowed(result.value, "wrap") : result;
}

function wholeQuotient(a: number, b: number): number {
  if (Number.isFinite(a / b)) return Math.trunc(a / b) + 0;
  throw failure("java.lang.NumberFormatException", "Infinite or NaN");
}

function dividing(by: ByKind, small: (a: number, b: number) => number): Operation {
  const general = operation(by);
  return (a, b) => {
    expectDivisor(b);
    if (typeof a === "number" && typeof b === "number") return small(a, b) + 0;
    return general(a, b, "wrap");
  };
}

export const quotient = dividing(
  {
    integers: (a, b) => a / b,
    doubles: wholeQuotient,
    decimals: quotientOfDecimals,
    fractions: (a, b) => {
      const [x, y] = crossed(a, b);
      return new Big(x / y);
    },
  },
  (a, b) => (a - (a % b)) / b,
);

export const remainder = dividing(
  {
    integers: (a, b) => a % b,
    doubles: (a, b) => a - wholeQuotient(a, b) * b,
    decimals: remainderOfDecimals,
    fractions: overBoth((x, y) => x % y),
  },
  (a, b) => a % b,
);

export function modulus(a: Num, b: Num): Num {
  const left = remainder(a, b);
  return signOf(left) === 0 || signOf(a) > 0 === signOf(b) > 0 ? left : add(left, b);
}
