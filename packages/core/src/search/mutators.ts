import type { Drawing } from "../samples/drawing.ts";
import { atMagnitude, isFractional, magnitudeOf } from "../samples/magnitude.ts";
import { isPlainMap, partsOf, withParts } from "../samples/parts.ts";
import { type Growth, resized, sizeOf } from "../samples/resize.ts";
import type { Slot } from "../samples/slots.ts";
import { stretched } from "../samples/text.ts";
import { Keyword, keywordIn } from "../values/names.ts";
import { SetValue } from "../values/set.ts";
import type { Value } from "../values/value.ts";

/** Changes one number in an input, its level: a value, a length or a count. */
export interface Mutator {
  readonly name: string;
  readonly slot: Slot;
  readonly level: number;
  readonly whole: boolean;
  /** True for a length or a count. */
  readonly sizes: boolean;
  /** What the slot holds at another level. */
  valueAt(level: number): Value | undefined;
}

const MAX_STRING_LENGTH = 70_000;
const DIGITS = /\d{1,12}/g;
const MAX_NUMERALS = 3;

function sizeMutator(slot: Slot, tag: string, level: number, valueAt: Mutator["valueAt"]): Mutator {
  return { name: slot.name + tag, slot, level, whole: true, sizes: true, valueAt };
}

function isLength(level: number): boolean {
  return 0 <= level && level <= MAX_STRING_LENGTH;
}

/** The numbers that are written in a string, which the code may parse. */
function numeralMutators(slot: Slot, text: string): Mutator[] {
  return [...text.slice(0, 200).matchAll(DIGITS)]
    .slice(0, MAX_NUMERALS)
    .map(({ 0: digits, index }, i) => ({
      name: `${slot.name}#${i}`,
      slot,
      level: Number(digits),
      whole: true,
      sizes: false,
      valueAt: (number) => {
        const numeral = number < 0 ? String(number) : String(number).padStart(digits.length, "0");
        return text.slice(0, index) + numeral + text.slice(index + digits.length);
      },
    }));
}

/** Sets all the numbers of a collection, since changing one cannot raise `(apply min xs)`. */
function levelMutators(slot: Slot): Mutator[] {
  const parts = partsOf(slot.value) ?? [];
  const numbers = parts.filter((part) => typeof part === "number");
  if (numbers.length < 2 || numbers.length < parts.length || slot.path.length === 0) return [];
  const valueAt = (to: number) => {
    const each = atMagnitude(0, to);
    if (each === undefined) return undefined;
    return withParts(slot.value, Array(numbers.length).fill(each));
  };
  const level = Math.min(...numbers);
  return [{ name: `${slot.name}#level`, slot, level, whole: true, sizes: false, valueAt }];
}

export function mutatorsOf(drawing: Drawing, slot: Slot): Mutator[] {
  const { name, value } = slot;
  const level = magnitudeOf(value);
  if (level !== undefined) {
    const valueAt = (to: number) => atMagnitude(value, to);
    const mutator = { name, slot, level, whole: !isFractional(value), sizes: false, valueAt };
    return Number.isFinite(level) ? [mutator] : [];
  }
  if (typeof value === "string") {
    return [
      sizeMutator(slot, "", value.length, (to) =>
        isLength(to) ? stretched(value, to) : undefined,
      ),
      sizeMutator(slot, "#indent", 0, (by) => (isLength(by) ? "a".repeat(by) + value : undefined)),
      ...numeralMutators(slot, value),
    ];
  }
  if (value instanceof Keyword) {
    const valueAt = (to: number) => {
      const text = isLength(to) && stretched(value.name, to);
      return text ? keywordIn(value.ns, text) : undefined;
    };
    return [sizeMutator(slot, "", value.name.length, valueAt)];
  }
  const size = sizeOf(slot);
  if (size === undefined) return [];
  const sized = (growth: Growth) =>
    sizeMutator(slot, `#${growth}`, size, (to) => resized(drawing, slot, to, growth));
  if (isPlainMap(value) || value instanceof SetValue) return [sized("vary")];
  const alone = size > 1 ? [0, size - 1] : [];
  return [sized("repeat"), sized("vary"), ...alone.map(sized), ...levelMutators(slot)];
}
