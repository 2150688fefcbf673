import { numericValue } from "../values/magnitude.ts";
import { Big, Decimal, Double, jsNumber, Ratio } from "../values/numbers.ts";
import { run } from "../values/run.ts";
import { Char, Inst } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";

/** Instants outside the years 1 to 9999 cannot be written as `#inst`. */
const FIRST_INSTANT = -62_135_596_800_000;
const LAST_INSTANT = 253_402_300_799_999;

/** Where a number, an instant or a character lies on its scale. */
export function magnitudeOf(value: Value): number | undefined {
  // Scaled as `atMagnitude` scales it, so that the two agree to the last bit.
  if (value instanceof Decimal) return Number(value.unscaled) / 10 ** value.scale;
  return value instanceof Char ? value.code : numericValue(value);
}

/** Whether a value's type has values between the whole numbers. */
export function isFractional(value: Value): boolean {
  return value instanceof Double || value instanceof Decimal || value instanceof Ratio;
}

export function doubleOf(number: number): Value {
  return run.platform === "cljs" ? jsNumber(number) : new Double(number + 0);
}

export function decimalOf(number: number): Decimal {
  const scale = [0, 1, 2].find((digits) => Number(number.toFixed(digits)) === number) ?? 4;
  return new Decimal(BigInt(Math.round(number * 10 ** scale)), scale);
}

/** The value of the same type as `like` that lies nearest to a place on the scale. */
export function atMagnitude(like: Value, place: number): Value | undefined {
  if (!(Math.abs(place) <= Number.MAX_SAFE_INTEGER)) return undefined;
  if (like instanceof Double || like instanceof Ratio)
    return doubleOf(Number(place.toPrecision(14)));
  if (like instanceof Decimal) return decimalOf(place);
  const whole = Math.round(place) + 0;
  if (like instanceof Big) return new Big(BigInt(whole));
  if (like instanceof Inst) {
    return FIRST_INSTANT <= whole && whole <= LAST_INSTANT ? new Inst(whole) : undefined;
  }
  if (like instanceof Char) return 0 <= whole && whole < 0xd800 ? Char.of(whole) : undefined;
  return whole;
}
