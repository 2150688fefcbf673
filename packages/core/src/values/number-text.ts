import { spendOnSize } from "./run.ts";

// Numbers as Java writes them.

/** The number of bits in the magnitude. */
export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return hex.length * 4 - (Math.clz32(Number.parseInt(hex.charAt(0), 16)) - 28);
}

export function integerText(value: bigint, radix = 10): string {
  spendOnSize(bitLength(value));
  return value.toString(radix);
}

/** Rewrites JavaScript's `1.5e+3` as Java does: plain from 0.001 to ten million, else `1.5E3`. */
function fromExponential(text: string): string {
  const [mantissa = "", power] = text.split("e");
  const exponent = Number(power);
  const sign = mantissa.startsWith("-") ? "-" : "";
  const digits = mantissa.replace(/[-.]/g, "").replace(/0+$/, "");
  if (exponent < -3 || exponent >= 7) {
    return `${sign}${digits.charAt(0)}.${digits.slice(1) || "0"}E${exponent}`;
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return `${sign}${whole}.${digits.slice(exponent + 1) || "0"}`;
}

/**
 * Up to version 18 Java writes a whole number below 2^63 from its exact digits, and rounds off only
 * those that certainly carry nothing. Later versions may write a digit less.
 */
function wholeText(value: number, precision: number): string | undefined {
  if (!Number.isInteger(value) || Math.abs(value) >= 2 ** 63) return undefined;
  const exact = BigInt(Math.abs(value));
  const spareBits = Math.max(0, bitLength(exact) - precision - 2);
  const unit = 10n ** BigInt(Math.floor(spareBits * Math.log10(2)));
  const digits = String(((exact + unit / 2n) / unit) * unit);
  return fromExponential(`${value < 0 ? "-" : ""}${digits}e${digits.length - 1}`);
}

/** `Double.toString`: the shortest digits that read back, and at least two. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const whole = wholeText(value, 53);
  if (whole) return whole;
  const shortest = value.toExponential();
  return fromExponential(shortest.includes(".") ? shortest : value.toExponential(1));
}

/** `Float.toString`. */
export function floatText(value: number): string {
  if (!Number.isFinite(value) || value === 0) return doubleText(value);
  let places = 1;
  while (Math.fround(Number(value.toExponential(places))) !== value) places++;
  return wholeText(value, 24) ?? fromExponential(value.toExponential(places));
}

/** `BigDecimal.toPlainString`. */
export function plainDecimalText(unscaled: bigint, scale: number): string {
  spendOnSize(Math.abs(scale));
  const sign = unscaled < 0n ? "-" : "";
  const digits = integerText(unscaled < 0n ? -unscaled : unscaled);
  if (scale <= 0) return unscaled === 0n ? "0" : sign + digits + "0".repeat(-scale);
  const padded = digits.padStart(scale + 1, "0");
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** `BigDecimal.toString`. */
export function decimalText(unscaled: bigint, scale: number): string {
  const digits = integerText(unscaled < 0n ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return plainDecimalText(unscaled, scale);
  const mantissa = digits.length > 1 ? `${digits.charAt(0)}.${digits.slice(1)}` : digits;
  return `${unscaled < 0n ? "-" : ""}${mantissa}E${exponent > 0 ? "+" : ""}${exponent}`;
}
