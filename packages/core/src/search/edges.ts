import type { Drawing } from "../samples/drawing.ts";
import { atMagnitude, magnitudeOf } from "../samples/magnitude.ts";
import { isPlainMap, partAt, partsOf, replaced, withParts } from "../samples/parts.ts";
import { sizeOf } from "../samples/resize.ts";
import { optionalEntries } from "../samples/resolve.ts";
import type { Slot } from "../samples/slots.ts";
import { verdictOn } from "../samples/verdict.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** How often a leaf is drawn afresh instead, which finds the other alternatives of its spec. */
const REDRAW_CHANCE = 0.2;

function withoutOptionalKeys({ dice }: Drawing, { value, shapes }: Slot): Value | undefined {
  if (!isPlainMap(value)) return undefined;
  const optional = optionalEntries(shapes);
  const isDropped = (key: Value) => optional.some((one) => one.key === key) && dice.chance(0.7);
  const kept = value.entries().filter(({ key }) => !isDropped(key));
  return kept.length < value.count
    ? withParts(
        value,
        kept.flatMap(({ key, value }) => [key, value]),
      )
    : undefined;
}

function edgesOf(drawing: Drawing, slot: Slot): (Value | undefined)[] {
  const { value } = slot;
  if (typeof value === "string") return ["", "", "", " "];
  if (typeof value === "boolean") return [!value];
  if (magnitudeOf(value) !== undefined)
    return [0, 0, -1, -1, 1].map((to) => atMagnitude(value, to));
  return [sizeOf(slot) ? withParts(value, []) : withoutOptionalKeys(drawing, slot)];
}

/** One of the values at which code most often breaks: nil, zero, minus one, empty, a key left out. */
export function edgeOf(drawing: Drawing, slot: Slot): Value | undefined {
  const { dice } = drawing;
  const { spec, value } = slot;
  const fits = (edge: Value | undefined) =>
    edge !== undefined && edge !== value && (!spec || verdictOn(spec, edge) === "valid");
  if (isUnknown(value)) return undefined;
  if (spec && dice.chance(0.65) && fits(null)) return null;
  const isLeaf = !partsOf(value);
  const edge =
    isLeaf && dice.chance(REDRAW_CHANCE)
      ? undefined
      : dice.shuffled(edgesOf(drawing, slot)).find(fits);
  return edge ?? (isLeaf && spec ? drawing.part(spec) : undefined);
}

/** An argument list with each of these places at an edge. It may break the contract. */
export function atEdges(drawing: Drawing, list: Value, slots: readonly Slot[]): Value {
  // The deepest first, so that the paths of the others stay true.
  return slots.reduceRight((whole, slot) => {
    const edge = edgeOf(drawing, { ...slot, value: partAt(whole, slot.path) });
    return (edge === undefined ? undefined : replaced(whole, slot.path, edge)) ?? whole;
  }, list);
}

/** Gives a slot's edge of one kind, if its spec allows that. */
type EdgeKind = (slot: Slot) => Value | undefined;

function edgeKind(edgesFor: (slot: Slot) => (Value | undefined)[]): EdgeKind {
  return (slot) =>
    edgesFor(slot).find(
      (edge) => edge !== undefined && slot.spec && verdictOn(slot.spec, edge) === "valid",
    );
}

function scalarEdges(value: Value, text: string, number: number): (Value | undefined)[] {
  if (typeof value === "string") return [text];
  return magnitudeOf(value) === undefined ? [] : [atMagnitude(value, number)];
}

/** Empty text and zero; blank text and minus one; nil; and no items. */
export const EDGE_KINDS: readonly EdgeKind[] = [
  edgeKind(({ value }) => scalarEdges(value, "", 0)),
  edgeKind(({ value }) => scalarEdges(value, " ", -1)),
  edgeKind(() => [null]),
  edgeKind((slot) => (sizeOf(slot) ? [withParts(slot.value, [])] : [])),
];

/** An argument list with each of these slots at its edge of one kind. */
export function withEdges(list: Value, slots: readonly Slot[], kind: EdgeKind): Value {
  return slots.reduceRight(
    (whole, slot) => replaced(whole, slot.path, kind(slot) ?? null) ?? whole,
    list,
  );
}
