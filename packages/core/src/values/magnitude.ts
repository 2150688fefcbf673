import { Big, Decimal, Double, Ratio } from "./numbers.ts";
import { Inst } from "./scalars.ts";
import type { Value } from "./value.ts";

/** A number or an instant as the nearest JavaScript number. */
export function numericValue(value: Value | undefined): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  if (value instanceof Double) return value.value;
  if (value instanceof Big) return Number(value.value);
  if (value instanceof Ratio) return Number(value.numerator) / Number(value.denominator);
  if (value instanceof Decimal) return Number(`${value.unscaled}e${-value.scale}`);
  return value instanceof Inst ? value.millis : undefined;
}
