import { integerText, plainDecimalText } from "../../values/number-text.ts";
import { Decimal } from "../../values/numbers.ts";
import { magnitude, withScale } from "./decimals.ts";

// The numeric conversions of `java.util.Formatter`, in an English locale.

export interface FieldFormat {
  readonly flags: string;
  readonly width: number;
}

function grouped(digits: string): string {
  const [whole = "", ...fraction] = digits.split(".");
  const groups: string[] = [];
  for (let end = whole.length; end > 0; end -= 3)
    groups.push(whole.slice(Math.max(0, end - 3), end));
  return [groups.reverse().join(","), ...fraction].join(".");
}

/** Digits with their sign, grouping and leading zeros. */
export function signed(digits: string, negative: boolean, { flags, width }: FieldFormat): string {
  const plus = ["+", " "].find((flag) => flags.includes(flag)) ?? "";
  const [before, after] = !negative ? [plus, ""] : flags.includes("(") ? ["(", ")"] : ["-", ""];
  const body = flags.includes(",") ? grouped(digits) : digits;
  const room = flags.includes("0") ? width - before.length - after.length : 0;
  return before + body.padStart(room, "0") + after;
}

/** `%f`, without the sign. */
export function fixedDigits(value: Decimal, places: number): string {
  return plainDecimalText(magnitude(withScale(value, places, "HALF_UP").unscaled), places);
}

/** `%e`, without the sign. */
export function scientificDigits(value: Decimal, places: number): string {
  const unscaled = magnitude(value.unscaled);
  const length = integerText(unscaled).length;
  let exponent = unscaled === 0n ? 0 : length - 1 - value.scale;
  let mantissa = fixedDigits(new Decimal(unscaled, length - 1), places);
  if (mantissa.startsWith("10")) {
    mantissa = fixedDigits(new Decimal(1n, 0), places);
    exponent++;
  }
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}
