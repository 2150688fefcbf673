import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { bitLength, integerText, plainDecimalText } from "../../values/number-text.ts";
import { BigInteger, Decimal, Double, spendOnBits } from "../../values/numbers.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { HostObject, type Printer, type Value } from "../../values/value.ts";
import { asDecimal, decimalFrom, toInt } from "../core/coercions.ts";
import {
  arithmeticError,
  compareDecimals,
  divideToScale,
  magnitude,
  ROUNDINGS,
  type Rounding,
  withScale,
} from "../core/decimals.ts";
import { parseInteger } from "../core/number-syntax.ts";
import { absolute, add, divide, multiply, negate, signOf, subtract } from "../core/operations.ts";
import { expectNumber, isLong, type Num, toBigInt, toDecimal } from "../core/tower.ts";
import type { Functions, Model } from "../model.ts";
import { member, overload } from "./members.ts";

// BigDecimal, RoundingMode and BigInteger.

class RoundingMode extends HostObject {
  readonly className = "java.math.RoundingMode";

  constructor(readonly rounding: Rounding) {
    super();
  }

  override text(): string {
    return this.rounding;
  }

  override print(out: Printer): void {
    out.text(`#object[${this.className} ${this.rounding}]`);
  }
}

function roundingOf(value: Value): Rounding {
  const numbered = typeof value === "number" ? ROUNDINGS[value] : undefined;
  return numbered ?? overload(RoundingMode, value).rounding;
}

function onDecimal(
  counts: number | number[],
  returns: Kind,
  body: (target: Decimal, ...args: Value[]) => Value,
): NativeDefinition {
  const withTarget = [counts].flat().map((count) => count + 1);
  return member(withTarget, returns, (target, ...args) => body(overload(Decimal, target), ...args));
}

function combining(operate: (a: Num, b: Num) => Num): NativeDefinition {
  return onDecimal(1, Kind.decimal, (a, b) => operate(a, overload(Decimal, b)));
}

function dividedBy(a: Decimal, divisor: Value, ...more: Value[]): Value {
  const b = overload(Decimal, divisor);
  run.observer.compared("equal", b, 0);
  if (more.length === 0 || b.unscaled === 0n) return divide(a, b);
  const scale = more.length === 2 ? toInt(more[0] ?? null) : a.scale;
  return divideToScale(a, b, scale, roundingOf(more.at(-1) ?? null));
}

function movingPoint(direction: number): NativeDefinition {
  return onDecimal(1, Kind.decimal, ({ unscaled, scale }, places) => {
    const by = direction * toInt(places);
    if (by === 0 && scale < 0) throw UNDECIDED;
    return withScale(new Decimal(unscaled, scale + by), Math.max(0, scale + by), "DOWN");
  });
}

export const decimalMethods: Functions = {
  add: combining(add),
  subtract: combining(subtract),
  multiply: combining(multiply),
  divide: onDecimal([1, 2, 3], Kind.decimal, dividedBy),
  negate: onDecimal(0, Kind.decimal, (value) => negate(value)),
  abs: onDecimal(0, Kind.decimal, absolute),
  signum: onDecimal(0, Kind.long, signOf),
  scale: onDecimal(0, Kind.long, (value) => value.scale),
  precision: onDecimal(0, Kind.long, (value) => integerText(magnitude(value.unscaled)).length),
  unscaledValue: onDecimal(0, Kind.bigint, (value) => new BigInteger(value.unscaled)),
  toBigInteger: onDecimal(0, Kind.bigint, (value) => new BigInteger(toBigInt(value))),
  setScale: onDecimal([1, 2], Kind.decimal, (value, scale, mode?: Value) =>
    withScale(value, toInt(scale), mode === undefined ? "UNNECESSARY" : roundingOf(mode)),
  ),
  movePointLeft: movingPoint(1),
  movePointRight: movingPoint(-1),
  stripTrailingZeros: onDecimal(0, Kind.decimal, (value) => value.stripped()),
  toPlainString: onDecimal(0, Kind.string, (value) =>
    plainDecimalText(value.unscaled, value.scale),
  ),
  compareTo: onDecimal(1, Kind.long, (a, b) => compareDecimals(a, overload(Decimal, b))),
};

function power(base: Value, exponent: Value): Value {
  const [{ value }, times] = [overload(BigInteger, base), toInt(exponent)];
  if (times < 0) throw arithmeticError("Negative exponent");
  spendOnBits(bitLength(value) * times);
  return new BigInteger(value ** BigInt(times));
}

export const bigIntegerMethods: Functions = { pow: member(2, Kind.bigint, power) };

function newDecimal(value: Value): Decimal {
  if (typeof value === "string") return decimalFrom(value);
  const finite = value instanceof Double && Number.isFinite(value.value);
  if (finite || isLong(value) || value instanceof BigInteger) return toDecimal(value);
  throw UNDECIDED;
}

function decimalValue(value: Value, scale?: Value): Decimal {
  if (isLong(value)) return new Decimal(BigInt(value), toInt(scale ?? 0));
  if (scale !== undefined) throw UNDECIDED;
  return asDecimal(overload(Double, value));
}

function newBigInteger(text: Value, radix: Value = 10): BigInteger {
  if (typeof text !== "string") throw UNDECIDED;
  return new BigInteger(parseInteger(text, toInt(radix)));
}

function bigIntegerValue(value: Value): BigInteger {
  if (!isLong(expectNumber(value))) throw UNDECIDED;
  return new BigInteger(toBigInt(expectNumber(value)));
}

function constants(make: (value: bigint) => Value) {
  return { ZERO: () => make(0n), ONE: () => make(1n), TEN: () => make(10n) };
}

export const bigNumberClasses: readonly Model[] = [
  {
    namespaces: ["java.math.BigDecimal"],
    values: {
      ...constants((value) => new Decimal(value, 0)),
      ...Object.fromEntries(ROUNDINGS.map((name, index) => [`ROUND_${name}`, () => index])),
    },
    functions: {
      new: member(1, Kind.decimal, newDecimal),
      valueOf: member([1, 2], Kind.decimal, decimalValue),
    },
  },
  {
    namespaces: ["java.math.RoundingMode"],
    values: Object.fromEntries(
      ROUNDINGS.map((name) => new RoundingMode(name)).map((mode) => [mode.rounding, () => mode]),
    ),
  },
  {
    namespaces: ["java.math.BigInteger"],
    values: constants((value) => new BigInteger(value)),
    functions: {
      new: member([1, 2], Kind.bigint, newBigInteger),
      valueOf: member(1, Kind.bigint, bigIntegerValue),
    },
  },
];
