import type { Drawing } from "../samples/drawing.ts";
import { atMagnitude, magnitudeOf } from "../samples/magnitude.ts";
import { isPlainMap, partsOf, replaced, twinOf, withParts } from "../samples/parts.ts";
import { resized, sizeOf, withKey } from "../samples/resize.ts";
import { optionalEntries } from "../samples/resolve.ts";
import type { Slot } from "../samples/slots.ts";
import { drawString } from "../samples/text.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { edgeOf } from "./edges.ts";

const NUDGES = [1, -1, 1, -1, 2, -2, 10, -10] as const;
const EDGE_CHANCE = 0.2;
const SEPARATORS = [" ", " ", "\n", ",", "/", ".", "-", "0", "7", "A"] as const;

function nudged({ dice }: Drawing, value: Value, place: number): Value | undefined {
  const flipped = place >= 0 && place < 2 ** 30 ? place ^ (1 << dice.nextInt(0, 20)) : 0;
  const step = place + dice.pick(NUDGES);
  return atMagnitude(value, dice.pick([step, step, step, -place, place * 2, place / 2, flipped]));
}

function edited(drawing: Drawing, text: string): string {
  const { dice } = drawing;
  const at = dice.pick([0, text.length, dice.nextInt(0, text.length)]);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const literal = dice.pick(drawing.literals.strings) ?? dice.pick(SEPARATORS);
  return dice.pick([
    before + (drawString(drawing) ?? "") + after,
    before + dice.pick(SEPARATORS) + after,
    before + literal + after,
    before + after.slice(1),
    dice.pick([before, after, text.toUpperCase(), text + text.slice(0, 40)]),
  ]);
}

/** Adds an optional key, or takes one away. */
function toggledKey(drawing: Drawing, slot: Slot): Value | undefined {
  const { value, shapes } = slot;
  const optional = optionalEntries(shapes);
  const entry = drawing.dice.pick(optional);
  if (!entry || !isPlainMap(value)) return undefined;
  const at = value.entries().findIndex(({ key }) => key === entry.key);
  if (at < 0) return withKey(drawing, slot, entry.key);
  return withParts(value, partsOf(value)?.toSpliced(2 * at, 2) ?? []);
}

function rearranged(drawing: Drawing, slot: Slot, size: number): Value | undefined {
  const { dice } = drawing;
  const parts = partsOf(slot.value) ?? [];
  const choice = dice.fraction();
  if (choice < 0.5 || size === 0) {
    return resized(
      drawing,
      slot,
      size + dice.pick([1, 1, 2, Math.min(size, 8)]),
      dice.pick(["repeat", "vary"] as const),
    );
  }
  const unit = isPlainMap(slot.value) ? 2 : 1;
  if (choice > 0.8 && unit === 1) return withParts(slot.value, dice.shuffled(parts));
  return withParts(slot.value, parts.toSpliced(unit * dice.nextInt(0, size - 1), unit));
}

function changed(drawing: Drawing, slot: Slot, slots: readonly Slot[]): Value | undefined {
  const { dice } = drawing;
  const { value, spec } = slot;
  const choice = dice.fraction();
  if (spec && (choice < 0.45 || isUnknown(value))) return drawing.part(spec);
  if (isUnknown(value)) return undefined;
  if (dice.chance(EDGE_CHANCE)) return edgeOf(drawing, slot);
  if (choice < 0.55) {
    // A map carries what its own spec says of its other keys, so it fits only that spec's places.
    const fits = (other: Slot) => (partsOf(value) ? other.shapes[0] === slot.shapes[0] : true);
    const alike = slots.filter(
      (other) => other !== slot && kindOf(other.value) === kindOf(value) && fits(other),
    );
    const other = dice.pick(alike);
    if (other) return twinOf(other.value);
  }
  const place = magnitudeOf(value);
  if (place !== undefined) return nudged(drawing, value, place);
  if (typeof value === "string") return edited(drawing, value);
  if (typeof value === "boolean") return !value;
  const size = sizeOf(slot);
  if (size !== undefined) return rearranged(drawing, slot, size);
  return toggledKey(drawing, slot) ?? (spec && drawing.part(spec));
}

/** An argument list that differs from this one in one place. It may break the contract. */
export function mutated(drawing: Drawing, list: Value, slots: readonly Slot[]): Value | undefined {
  const [whole, ...parts] = slots;
  const slot = drawing.dice.pick(whole && sizeOf(whole) !== undefined ? slots : parts);
  const part = slot && changed(drawing, slot, slots);
  return slot && part !== undefined ? replaced(list, slot.path, part) : undefined;
}
