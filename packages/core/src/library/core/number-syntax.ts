import { failure } from "../../values/errors.ts";
import { spendOnBits } from "../../values/numbers.ts";
import { run, spend, spendOnSize } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { type Thrown, UNDECIDED } from "../../values/signals.ts";

// Numbers as Java's `parse` methods read them.

/** What the search is told that a number looks like. */
const NUMERAL = new Regex("[0-9]+");

export function numberFormatError(text: string): Thrown {
  return failure("java.lang.NumberFormatException", `For input string: "${text}"`);
}

/** An integer that fits in `bits`, if given; undefined if the text is no such thing. */
export function readInteger(text: string, radix: number, bits?: number): bigint | undefined {
  spendOnBits(text.length * 4);
  if (radix === 10) run.observer.compared("pattern", text, NUMERAL);
  const digits = text.replace(/^[-+]/, "");
  if (digits === "" || radix < 2 || radix > 36) return undefined;
  let value = 0n;
  for (let i = 0; i < digits.length; i++) {
    const digit = Number.parseInt(digits.charAt(i), radix);
    if (Number.isNaN(digit)) {
      // Java also reads the digits of other scripts, and full-width letters.
      if (/(?![0-9])\p{Nd}|[\uff21-\uff5a]/u.test(digits.charAt(i))) throw UNDECIDED;
      return undefined;
    }
    spend(i >> 8);
    value = value * BigInt(radix) + BigInt(digit);
  }
  const signed = text.startsWith("-") ? -value : value;
  return bits === undefined || BigInt.asIntN(bits, signed) === signed ? signed : undefined;
}

export function parseInteger(text: string, radix: number, bits?: number): bigint {
  const value = readInteger(text, radix, bits);
  if (value === undefined) throw numberFormatError(text);
  return value;
}

/** Without the characters at either end that pass the test. */
export function trimmed(text: string, isBlank: (code: number) => boolean, ends = "both"): string {
  spendOnSize(text.length);
  let [start, end] = [0, text.length];
  while (ends !== "right" && start < end && isBlank(text.charCodeAt(start))) start++;
  while (ends !== "left" && start < end && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

const DOUBLE = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)[fFdD]?$|^[-+]?(?:NaN|Infinity)$/;

/** Undefined if the text is no double. */
export function readDouble(text: string): number | undefined {
  const bare = trimmed(text, (code) => code <= 32);
  if (/^[-+]?0[xX].*[pP]/.test(bare)) throw UNDECIDED;
  const found = DOUBLE.exec(bare);
  return found ? Number(found[1] ?? bare) : undefined;
}
