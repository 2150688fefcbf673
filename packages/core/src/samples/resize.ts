import type { Spec } from "../specs/spec.ts";
import { SetValue } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { MapEntry } from "../values/vector.ts";
import { drawDistinct, MAX_ITEMS } from "./collections.ts";
import type { Drawing } from "./drawing.ts";
import { drawEntry } from "./maps.ts";
import { isPlainMap, partsOf, twinOf, withParts } from "./parts.ts";
import { type Slot, specOfKey } from "./slots.ts";
import { ConstantFunction } from "./stand-in.ts";
import { sandboxed } from "./verdict.ts";

/**
 * How a collection grows: by repeating its items, so that what was true of some is true of more; by
 * repeating the one at an index; or by items that differ.
 */
export type Growth = "repeat" | number | "vary";

function shapeOf<T extends Spec["type"]>(slot: Slot, type: T) {
  return slot.shapes.find((shape): shape is Spec & { type: T } => shape.type === type);
}

/** How many items or entries the collection in a slot has, if its spec lets that vary. */
export function sizeOf(slot: Slot): number | undefined {
  const { value } = slot;
  if (value instanceof ConstantFunction || value instanceof MapEntry) return undefined;
  if (isPlainMap(value)) return shapeOf(slot, "map-of") && value.count;
  if (shapeOf(slot, "tuple")) return undefined;
  const pattern = shapeOf(slot, "sequence")?.pattern;
  const parts = partsOf(value);
  const isFixed =
    pattern?.op === "cat" && pattern.parts.every((part) => part.pattern.op === "item");
  return isFixed ? undefined : parts?.length;
}

function grownMap(drawing: Drawing, slot: Slot, parts: readonly Value[], size: number) {
  const shape = shapeOf(slot, "map-of");
  if (!shape) return undefined;
  const held = parts.filter((_, i) => i % 2 === 0);
  const keys = drawDistinct(drawing, shape.key, size, held);
  const model = parts.length > 0 ? parts.at(-1) : drawing.mixed.part(shape.value);
  if (model === undefined) return undefined;
  return [...parts, ...keys.slice(held.length).flatMap((key) => [key, twinOf(model)])];
}

function grown(
  drawing: Drawing,
  slot: Slot,
  parts: readonly Value[],
  size: number,
  growth: Growth,
) {
  if (isPlainMap(slot.value)) return grownMap(drawing, slot, parts, size);
  const shape = shapeOf(slot, "collection");
  const draw = () => shape && drawing.mixed.part(shape.item);
  const isDistinct = shape?.distinct === true || slot.value instanceof SetValue;
  // Known items would say more than an open spec does, and Unknowns differ already.
  const isOpen = (isDistinct || growth === "vary") && isUnknown(draw());
  if (isDistinct && isOpen) return undefined;
  if (isDistinct || (growth === "vary" && !isOpen)) {
    return shape && drawDistinct(drawing, shape.item, size, parts);
  }
  const held = typeof growth === "number" ? parts.slice(growth, growth + 1) : parts;
  const models = held.length > 0 ? held : [draw()].filter((item) => item !== undefined);
  if (models.length === 0) return undefined;
  const more = Array.from({ length: size - parts.length }, (_, i) => models[i % models.length]);
  return [...parts, ...more.map((item) => twinOf(item ?? null))];
}

/** The collection in a slot, cut or grown to a size. */
export function resized(
  drawing: Drawing,
  slot: Slot,
  size: number,
  growth: Growth,
): Value | undefined {
  const parts = partsOf(slot.value);
  if (!parts || size < 0 || size > MAX_ITEMS) return undefined;
  const length = isPlainMap(slot.value) ? 2 * size : size;
  const next =
    length <= parts.length ? parts.slice(0, length) : grown(drawing, slot, parts, size, growth);
  return next && withParts(slot.value, next);
}

/** The map or set in a slot, with a key that it lacks, if its spec has a place for that key. */
export function withKey(drawing: Drawing, slot: Slot, key: Value): Value | undefined {
  const { value } = slot;
  if (value instanceof SetValue) return sandboxed(() => value.conj(key));
  const spec = isPlainMap(value) ? specOfKey(slot.shapes, key) : undefined;
  const entry = spec && drawEntry(drawing, spec);
  return entry === undefined || !isPlainMap(value)
    ? undefined
    : sandboxed(() => value.assoc(key, entry));
}
