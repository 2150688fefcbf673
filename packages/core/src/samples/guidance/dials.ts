import { Keyword, keywordIn } from "../../values/names.ts";
import { SetValue } from "../../values/set.ts";
import type { Value } from "../../values/value.ts";
import type { Drawing } from "../drawing.ts";
import { atMagnitude, isFractional, magnitudeOf } from "../magnitude.ts";
import { isPlainMap, partsOf, withParts } from "../parts.ts";
import { type Growth, resized, sizeOf } from "../resize.ts";
import type { Slot } from "../slots.ts";
import { stretched } from "../text.ts";

/** A number in an input that can be turned up or down: a value, a length or a count. */
export interface Dial {
  readonly name: string;
  readonly slot: Slot;
  readonly reading: number;
  readonly whole: boolean;
  /** True for a length or a count. */
  readonly sizes: boolean;
  /** What the slot holds at another reading. */
  turn(reading: number): Value | undefined;
}

const MAX_STRING_LENGTH = 70_000;
const DIGITS = /\d{1,12}/g;
const MAX_NUMERALS = 3;

function lengthDial(slot: Slot, text: string, make: (text: string) => Value | undefined): Dial {
  const turn = (length: number) =>
    0 <= length && length <= MAX_STRING_LENGTH ? make(stretched(text, length)) : undefined;
  return { name: slot.name, slot, reading: text.length, whole: true, sizes: true, turn };
}

/** Moves what a string holds to the right. */
function indentDial(slot: Slot, text: string): Dial {
  const turn = (by: number) =>
    0 <= by && by <= MAX_STRING_LENGTH ? "a".repeat(by) + text : undefined;
  return { name: `${slot.name}#indent`, slot, reading: 0, whole: true, sizes: true, turn };
}

/** The numbers that are written in a string, which the code may parse. */
function numeralDials(slot: Slot, text: string): Dial[] {
  return [...text.slice(0, 200).matchAll(DIGITS)]
    .slice(0, MAX_NUMERALS)
    .map(({ 0: digits, index }, i) => ({
      name: `${slot.name}#${i}`,
      slot,
      reading: Number(digits),
      whole: true,
      sizes: false,
      turn: (number) => {
        const numeral = number < 0 ? String(number) : String(number).padStart(digits.length, "0");
        return text.slice(0, index) + numeral + text.slice(index + digits.length);
      },
    }));
}

/** All the numbers of a collection at once: one of them alone cannot raise the least. */
function levelDials(slot: Slot): Dial[] {
  const parts = partsOf(slot.value) ?? [];
  const numbers = parts.filter((part) => typeof part === "number");
  if (numbers.length < 2 || numbers.length < parts.length || slot.path.length === 0) return [];
  const turn = (to: number) => {
    const level = atMagnitude(0, to);
    return level === undefined
      ? undefined
      : withParts(
          slot.value,
          numbers.map(() => level),
        );
  };
  const reading = Math.min(...numbers);
  return [{ name: `${slot.name}#level`, slot, reading, whole: true, sizes: false, turn }];
}

export function dialsOf(drawing: Drawing, slot: Slot): Dial[] {
  const { name, value } = slot;
  const place = magnitudeOf(value);
  if (place !== undefined) {
    const turn = (to: number) => atMagnitude(value, to);
    const dial = { name, slot, reading: place, whole: !isFractional(value), sizes: false, turn };
    return Number.isFinite(place) ? [dial] : [];
  }
  if (typeof value === "string") {
    return [
      lengthDial(slot, value, (text) => text),
      indentDial(slot, value),
      ...numeralDials(slot, value),
    ];
  }
  if (value instanceof Keyword) {
    return [lengthDial(slot, value.name, (text) => (text ? keywordIn(value.ns, text) : undefined))];
  }
  const size = sizeOf(slot);
  if (size === undefined) return [];
  const sized = (growth: Growth): Dial => ({
    name: `${name}#${growth}`,
    slot,
    reading: size,
    whole: true,
    sizes: true,
    turn: (to) => resized(drawing, slot, to, growth),
  });
  if (isPlainMap(value) || value instanceof SetValue) return [sized("vary")];
  const alone = size > 1 ? [0, size - 1] : [];
  return [sized("repeat"), sized("vary"), ...alone.map(sized), ...levelDials(slot)];
}
