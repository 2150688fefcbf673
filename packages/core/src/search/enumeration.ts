import type { Drawing } from "../samples/drawing.ts";
import { partsOf, replaced, withParts } from "../samples/parts.ts";
import { sizeOf } from "../samples/resize.ts";
import type { Slot } from "../samples/slots.ts";
import { isInside } from "../samples/slots.ts";
import type { Value } from "../values/value.ts";
import { valuesOf, wholeRangeOf } from "./domains.ts";

/** The values that one slot is taken through. */
interface Axis {
  readonly path: readonly number[];
  /** Infinite for a range with an open end. */
  readonly size: number;
  at(index: number): Value;
}

/** With more axes than this, no share of the space that could be run says much about it. */
const MAX_AXES = 10;
/** The sum of two indexes must be exact. */
const MAX_POINTS = 2 ** 52;
const GOLDEN_RATIO = 0.6180339887;

function axisOf(drawing: Drawing, { spec, value, path }: Slot): Axis | undefined {
  const values = spec && drawing.memo(valuesOf, spec);
  if (values) return { path, size: values.length, at: (i) => values[i] ?? null };
  const range = spec && typeof value === "number" ? drawing.memo(wholeRangeOf, spec) : undefined;
  if (!range) return undefined;
  const { min, max } = range;
  const outward = (i: number) => (i % 2 === 0 ? 0 - i / 2 : (i + 1) / 2);
  const at = (i: number) => (min > -Infinity ? min + i : max < Infinity ? max - i : outward(i));
  return { path, size: max - min + 1, at };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Each index below `size` once, in an order of which every beginning is spread evenly. */
function* scattered(size: number): Generator<number> {
  let stride = Math.ceil(size * GOLDEN_RATIO);
  while (greatestCommonDivisor(size, stride) > 1) stride++;
  for (let i = 0, index = 0; i < size; i++, index = (index + stride) % size) yield index;
}

/** The inputs that differ from one input only in its whole numbers, booleans and enumerations. */
export class Grid {
  private readonly axes: Axis[] = [];
  /** Whether the input has nothing else that could vary. */
  readonly isWholeSpace: boolean;

  constructor(
    drawing: Drawing,
    private readonly input: Value,
    slots: readonly Slot[],
  ) {
    let isWholeSpace = true;
    for (const slot of slots) {
      if (this.axes.some((axis) => isInside(slot, axis))) continue;
      const axis = this.axes.length < MAX_AXES ? axisOf(drawing, slot) : undefined;
      if (axis) this.axes.push(axis);
      else isWholeSpace &&= partsOf(slot.value) !== undefined && sizeOf(slot) === undefined;
    }
    this.isWholeSpace = isWholeSpace;
  }

  get size(): number {
    return this.axes.reduce((product, { size }) => product * size, 1);
  }

  /** All the points if there are at most `limit`; else so many, with open ranges cut short. */
  *points(limit: number): Generator<Value | undefined> {
    const open = this.axes.filter(({ size }) => size === Infinity).length;
    const window = Math.ceil(limit ** (1 / Math.max(open, 1)));
    const sizes = this.axes.map(({ size }) => (size === Infinity ? window : size));
    const total = sizes.reduce((product, size) => product * size, 1);
    let left = limit;
    for (let index of scattered(Math.min(total, MAX_POINTS))) {
      if (left-- <= 0) return;
      let point: Value | undefined = this.input;
      for (const [i, { path, at }] of this.axes.entries()) {
        const size = sizes[i] ?? 1;
        if (point !== undefined) point = replaced(point, path, at(index % size));
        index = Math.floor(index / size);
      }
      yield point;
    }
  }
}

/** Every sequence of a collection's possible items, if they are few: the shortest first. */
export function* sequencesIn(drawing: Drawing, slot: Slot): Generator<Value | undefined> {
  const shape = slot.shapes.find((one) => one.type === "collection");
  const items = shape && drawing.memo(valuesOf, shape.item);
  if (!items || items.length < 2) return;
  for (let length = shape.min ?? 0; length <= (shape.max ?? Infinity); length++) {
    for (let index = 0; index < items.length ** length; index++) {
      const digit = (place: number) => Math.floor(index / items.length ** place) % items.length;
      const parts = Array.from({ length }, (_, place) => items[digit(place)] ?? null);
      yield withParts(slot.value, parts);
    }
  }
}
