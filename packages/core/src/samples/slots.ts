import { positional } from "../specs/sequence.ts";
import type { Spec } from "../specs/spec.ts";
import { OpenMap } from "../values/map.ts";
import { describe } from "../values/print.ts";
import { isObj, type Value } from "../values/value.ts";
import { areEqual } from "./comparisons.ts";
import type { KeyReads } from "./key-reads.ts";
import { OpenKeys } from "./open-keys.ts";
import { isPlainMap, partsOf } from "./parts.ts";
import { conjunctsOf } from "./resolve.ts";
import { ConstantFunction } from "./stand-in.ts";
import { sandboxed, verdictOn } from "./verdict.ts";

/** A place in a sample. */
export interface Slot {
  readonly path: readonly number[];
  readonly value: Value;
  /** The spec of the slot's value, if the spec of the whole input determines one. */
  readonly spec: Spec | undefined;
  /** The alternatives of `spec` that the value takes. */
  readonly shapes: readonly Spec[];
  /** The same for the like place in any sample: the keys that lead to it. */
  readonly name: string;
}

/** Of a long collection, only the first parts and the last two are places of their own. */
const MAX_PARTS = 24;
const MAX_SLOTS = 160;
const MAX_ALTERNATIVES_DEEP = 6;

function shapesOf(spec: Spec, value: Value, into: Spec[] = [], depth = 0): Spec[] {
  if (depth > MAX_ALTERNATIVES_DEEP) return into;
  for (const part of conjunctsOf(spec)) {
    const taken = alternativeTaken(part, value);
    if (taken) shapesOf(taken, value, into, depth + 1);
    else into.push(part);
  }
  return into;
}

function alternativeTaken(spec: Spec, value: Value): Spec | undefined {
  if (spec.type === "nilable") return spec.spec;
  if (spec.type === "multi") return sandboxed(() => spec.select(value));
  if (spec.type !== "or") return undefined;
  return spec.options.find((option) => verdictOn(option.spec, value) !== "invalid")?.spec;
}

/** The spec of the value under a key of a map that has these shapes. */
export function specOfKey(shapes: readonly Spec[], key: Value): Spec | undefined {
  for (const shape of shapes) {
    if (shape.type === "map-of") return shape.value;
    if (shape.type !== "keys") continue;
    const entry = shape.entries.find((one) => areEqual(one.key, key));
    if (entry) return entry.spec;
  }
  return undefined;
}

function specsOfParts(
  { value, shapes }: Slot,
  parts: readonly Value[],
): (index: number) => Spec | undefined {
  if (isPlainMap(value)) {
    const keySpec = shapes.find((shape) => shape.type === "map-of")?.key;
    return (i) => (i % 2 === 0 ? keySpec : specOfKey(shapes, parts[i - 1] ?? null));
  }
  for (const shape of shapes) {
    if (shape.type === "collection") return () => shape.item;
    if (shape.type === "tuple") return (i) => shape.items[i];
    if (shape.type === "function") return () => shape.arities[0]?.ret;
    const each = shape.type === "sequence" ? positional(shape, parts.length) : undefined;
    if (each) return (i) => each[i];
  }
  return () => undefined;
}

function slotAt(path: readonly number[], value: Value, spec: Spec | undefined, name: string): Slot {
  const isComposite = isObj(value) && (value.parts || value instanceof ConstantFunction);
  return { path, value, spec, name, shapes: spec && isComposite ? shapesOf(spec, value) : [] };
}

function readsOf(map: Value): KeyReads | undefined {
  return map instanceof OpenMap && map.openness instanceof OpenKeys
    ? map.openness.reads
    : undefined;
}

/**
 * The places in a value, the value itself first, and shallow ones before deep ones. With `onlyRead`,
 * none is under a key that the runs neglect.
 */
export function slotsOf(spec: Spec | undefined, value: Value, onlyRead = false): Slot[] {
  const slots = [slotAt([], value, spec, "")];
  for (const slot of slots) {
    const parts = partsOf(slot.value);
    if (!parts) continue;
    const specAt = specsOfParts(slot, parts);
    const isMap = isPlainMap(slot.value);
    const isRecordLike = isMap && !slot.shapes.some((shape) => shape.type === "map-of");
    const reads = onlyRead ? readsOf(slot.value) : undefined;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i] ?? null;
      if (slots.length >= MAX_SLOTS) return slots;
      if (isRecordLike ? i % 2 === 0 : i >= MAX_PARTS && i < parts.length - 2) continue;
      if (isRecordLike && reads?.isNeglected(parts[i - 1] ?? null)) continue;
      const step = isRecordLike ? nameOfKey(parts[i - 1] ?? null) : i;
      slots.push(slotAt([...slot.path, i], part, specAt(i), `${slot.name} ${step}`));
    }
  }
  return slots;
}

/** Whether a slot is `outer`, or a part of it. */
export function isInside(slot: Slot, outer: Pick<Slot, "path">): boolean {
  return outer.path.every((index, i) => slot.path[i] === index);
}

function nameOfKey(key: Value): string {
  return isObj(key) && "full" in key ? String(key.full) : describe(key, 40);
}

/** The spec that bounds the number of a slot's items or entries. */
export function countedShapeOf({
  shapes,
}: Slot): Extract<Spec, { type: "collection" | "map-of" }> | undefined {
  return shapes.find((one) => one.type === "collection" || one.type === "map-of");
}
