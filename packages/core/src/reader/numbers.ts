import { Big, Decimal, Double, fitsLong, jsNumber, long, ratio } from "../values/numbers.ts";
import type { Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import { Invalid, shown } from "./invalid.ts";

/** Parsing and reducing big numbers takes quadratic time. */
const MAX_NUMBER_LENGTH = 10_000;

const SMALL = /^-?[1-9]\d{0,14}$/;
const INTEGER = /^([-+]?)(?:(0|[1-9]\d*)|0[xX]([\da-fA-F]+)|0([0-7]+))(N)?$/;
const RADIX = /^([-+]?)([1-9]\d?)[rR]([\da-zA-Z]+)$/;
const BAD_OCTAL = /^[-+]?0\d+N?$/;
const FLOAT = /^([-+]?\d+)(?:\.(\d*))?(?:[eE]([-+]?\d+))?(M)?$/;
const RATIO = /^([-+]?\d+)\/(\d+)$/;

function integer(value: bigint, big: boolean, platform: Platform): Value {
  if (platform === "cljs") return jsNumber(Number(value));
  return big || !fitsLong(value) ? new Big(value) : long(value);
}

export function double(value: number, platform: Platform): Value {
  return platform === "cljs" ? jsNumber(value) : new Double(value);
}

function inRadix(digits: string, radix: number): bigint | undefined {
  if (radix < 2 || radix > 36) return undefined;
  let value = 0n;
  for (const unit of digits) {
    const digit = Number.parseInt(unit, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return value;
}

function readInteger(token: string, platform: Platform): Value | undefined {
  const plain = INTEGER.exec(token);
  if (plain) {
    const [, sign, decimal, hex, octal, big] = plain;
    const size = BigInt(decimal ?? (hex ? `0x${hex}` : `0o${octal}`));
    return integer(sign === "-" ? -size : size, big !== undefined, platform);
  }
  const [, sign, radix, digits] = RADIX.exec(token) ?? [];
  const size = digits === undefined ? undefined : inRadix(digits, Number(radix));
  return size === undefined ? undefined : integer(sign === "-" ? -size : size, false, platform);
}

function readFloat(token: string, platform: Platform): Value | undefined {
  const [, whole, fraction = "", exponent = "0", exact] = FLOAT.exec(token) ?? [];
  if (whole === undefined || BAD_OCTAL.test(token)) return undefined;
  if (!exact || platform === "cljs") return double(Number.parseFloat(token), platform);
  const scale = fraction.length - Number(exponent);
  return scale === (scale | 0) ? new Decimal(BigInt(whole + fraction), scale) : undefined;
}

function readRatio(token: string, platform: Platform): Value | undefined {
  const [, top, bottom] = RATIO.exec(token) ?? [];
  if (top === undefined || bottom === undefined || BigInt(bottom) === 0n) return undefined;
  if (platform === "cljs") return jsNumber(Number(top) / Number(bottom));
  const quotient = ratio(BigInt(top), BigInt(bottom));
  if (!(quotient instanceof Big)) return quotient;
  return integer(quotient.value, !fitsLong(BigInt(top)) || !fitsLong(BigInt(bottom)), platform);
}

/** The value of a token that starts like a number. */
export function readNumber(token: string, platform: Platform): Value | Invalid {
  if (token === "0" || SMALL.test(token)) return Number(token);
  if (token.length > MAX_NUMBER_LENGTH) {
    return new Invalid(`This number is over the limit of ${MAX_NUMBER_LENGTH} characters.`);
  }
  return (
    readInteger(token, platform) ??
    readFloat(token, platform) ??
    readRatio(token, platform) ??
    new Invalid(`${shown(token)} is not a valid number.`)
  );
}
