import { acceptsAnything, kindOfSpec } from "../specs/kinds.ts";
import type { CollectionShape, Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, mapOf } from "../values/map.ts";
import { run } from "../values/run.ts";
import { list } from "../values/seq.ts";
import { setOf } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { distinctUpTo } from "./distinct.ts";
import type { Drawing } from "./drawing.ts";
import { drawKey, unknownMap } from "./maps.ts";
import { unknownOfKind } from "./open-values.ts";
import { partsOf, seqOf } from "./parts.ts";
import { undrawable } from "./stand-in.ts";
import { sandboxed, verdictOn } from "./verdict.ts";

interface Counts {
  readonly min?: number;
  readonly max?: number;
  readonly sampleMax?: number;
}

/** A spec that asks for more items than this gets an Unknown. */
export const MAX_ITEMS = 1100;
const EXTRA_ITEMS = [0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 6] as const;
/** A count that the function's literals or the spec's bound suggest is drawn up to this. */
const MAX_SUGGESTED = 24;

export function drawCount(drawing: Drawing, counts: Counts): number {
  const { dice, bias, crowded, literals } = drawing;
  const min = counts.min ?? 0;
  const max = Math.max(min, Math.min(counts.max ?? Infinity, counts.sampleMax ?? Infinity));
  if (bias === "least" || crowded) return min;
  if (bias === "full") return Math.min(Math.max(min, 2), max);
  if (dice.chance(0.06)) {
    const suggested = dice.pick([max, (dice.pick(literals.numbers) ?? 8) + dice.nextInt(0, 1)]);
    const fits = min <= suggested && suggested <= Math.min(max, MAX_SUGGESTED);
    if (fits) return Math.floor(suggested);
  }
  return Math.min(min + dice.pick(EXTRA_ITEMS), max);
}

/** Extends `held` toward `size` distinct known values of a spec, as a set's members or a map's keys. */
export function drawDistinct(
  drawing: Drawing,
  spec: Spec,
  size: number,
  held: readonly Value[] = [],
): Value[] {
  let draws = held.length;
  const draw = () => drawKey(draws++ > 0 ? drawing.mixed : drawing, spec);
  return distinctUpTo(held, size, draw, (value) => verdictOn(spec, value) === "valid");
}

/** Programs mostly pass vectors, but a spec that names no kind allows them all. */
function drawKind({ dice, bias }: Drawing, allowed: Kind): Kind | undefined {
  const kinds = [Kind.vector, Kind.list, Kind.set, Kind.lazy].filter((kind) => kind & allowed);
  if (kinds.length === 0) return allowed & Kind.map || undefined;
  return bias === "mixed" && dice.chance(0.3) ? dice.pick(kinds) : kinds[0];
}

function collectionOf(kind: Kind, items: Value[]): Value | undefined {
  if (kind === Kind.vector) return new Vector(items);
  if (kind === Kind.list) return list(items);
  if (kind === Kind.lazy) return seqOf(items);
  if (kind === Kind.set) return sandboxed(() => setOf(items));
  const pairs = items.map((item) => partsOf(item) ?? []);
  return sandboxed(() => mapOf(pairs.map(([key = null, value = null]) => [key, value])));
}

function drawItems(drawing: Drawing, spec: CollectionShape, kind: Kind): Value[] | undefined {
  const count = drawCount(drawing, spec);
  if (spec.distinct || kind === Kind.set) {
    // Members cannot be Unknown, and known ones would say more than an open spec does.
    const isOpen = isUnknown(drawing.part(spec.item));
    return isOpen ? undefined : drawDistinct(drawing, spec.item, count);
  }
  const items: Value[] = [];
  for (let i = 0; i < count; i++) {
    const item = drawing.part(spec.item);
    if (item !== undefined) items.push(item);
  }
  return items;
}

export function drawCollection(drawing: Drawing, spec: Spec & CollectionShape, within: Kind) {
  const allowed = spec.kind & within & (spec.kindSpec ? kindOfSpec(spec.kindSpec) : Kind.any);
  const min = spec.min ?? 0;
  const isBare =
    min === 0 && spec.max === undefined && !spec.kindSpec && acceptsAnything(spec.item);
  if (isBare && !drawing.strict && allowed) return unknownOfKind(spec, allowed);
  const kind = drawKind(drawing, allowed);
  if (kind === undefined) return undefined;
  if (min > MAX_ITEMS) run.limit ??= `the limit of ${MAX_ITEMS} items in a sample`;
  if (min > MAX_ITEMS) return undrawable(spec, allowed);
  const items = drawItems(drawing, spec, kind);
  const made = items && items.length >= min ? collectionOf(kind, items) : undefined;
  return made ?? undrawable(spec, kind, min === 0 ? collectionOf(kind, []) : undefined);
}

export function drawMapOf(drawing: Drawing, spec: Spec & { type: "map-of" }): Value | undefined {
  const min = spec.min ?? 0;
  const isBare = acceptsAnything(spec.key) && acceptsAnything(spec.value);
  if (min > MAX_ITEMS || (isBare && !drawing.strict)) return unknownMap(spec, min);
  const count = drawCount(drawing, spec);
  const keys = drawDistinct(drawing, spec.key, count);
  if (keys.length < Math.max(min, Math.min(count, 1))) return unknownMap(spec, min);
  return keys.reduce((map: typeof EMPTY_MAP, key) => {
    const value = drawing.part(spec.value);
    return value === undefined ? map : map.assoc(key, value);
  }, EMPTY_MAP);
}

export function drawTuple(drawing: Drawing, specs: readonly Spec[]): Value | undefined {
  const items = specs.map((spec) => drawing.part(spec));
  return items.every((item) => item !== undefined) ? new Vector(items) : undefined;
}
