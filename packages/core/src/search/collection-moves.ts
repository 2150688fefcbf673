import type { Drawing } from "../samples/drawing.ts";
import { magnitudeOf } from "../samples/magnitude.ts";
import { isPlainMap, partsOf, replaced, twinOf, withParts } from "../samples/parts.ts";
import { resized, sizeOf, withKey } from "../samples/resize.ts";
import { followed, optionalEntries } from "../samples/resolve.ts";
import { countedShapeOf, isInside, type Slot } from "../samples/slots.ts";
import type { Value } from "../values/value.ts";
import { EMPTY_VECTOR } from "../values/vector.ts";
import { valuesOf } from "./domains.ts";
import { endsOf, lookalikes, type Moves } from "./scalar-moves.ts";
import type { Vocabulary } from "./survey.ts";
import { separatedPairs } from "./text-moves.ts";
import { byTurns, mapped } from "./turns.ts";

/** One past each size at which a map changes its type, or a seq its chunk. */
const SIZES = [0, 1, 3, 5, 9, 17, 33, 65, 130];
/** A collection is grown to at most this many slots, since each must be held against its spec. */
const MAX_GROWN_SLOTS = 260;
const MAX_REARRANGED = 12;
const NESTINGS = [1, 2, 3, 4, 6, 9];
/** The items that are tried at the end of a sequence, if its spec allows too many to list. */
const DRAWN_ITEMS = 8;

/** A collection in an input, with the slots inside it. */
interface Site {
  readonly drawing: Drawing;
  readonly slot: Slot;
  readonly parts: readonly Value[];
  readonly inner: readonly Slot[];
}

function pathWithin(outer: Slot, { path }: Slot): readonly number[] {
  return path.slice(outer.path.length);
}

function* sizes({ drawing, slot, inner }: Site, size: number, { numbers }: Vocabulary): Moves {
  const shape = countedShapeOf(slot);
  const { min = 0, max = Infinity } = shape ?? {};
  const most = Math.min(max, MAX_GROWN_SLOTS / Math.max(1, inner.length / Math.max(size, 1)));
  const marks = [...numbers, ...drawing.literals.numbers].filter(Number.isInteger);
  const wanted = byTurns([[max, min, ...SIZES], marks.flatMap((mark) => [mark + 1, mark])]);
  for (const to of new Set(wanted)) {
    if (to < min || to > most || to === size) continue;
    yield resized(drawing, slot, to, 0);
    if (to > size) yield resized(drawing, slot, to, "vary");
  }
}

/** Makes two copies of one item, which differ in one leaf, and only a little. */
function* collisions({ drawing, slot, parts, inner }: Site, vocabulary: Vocabulary): Moves {
  const width = isPlainMap(slot.value) ? 2 : 1;
  const at = width * drawing.dice.nextInt(0, Math.min(parts.length / width, MAX_REARRANGED) - 1);
  const leaves = inner.filter((one) => pathWithin(slot, one)[0] === at && !partsOf(one.value));
  const item = parts.slice(at, at + width);
  const others = parts.toSpliced(at, width);
  const shape = countedShapeOf(slot);
  const rest = parts.length / width < (shape?.max ?? Infinity) ? others : others.slice(width);
  const copyWith = (leaf: Slot, part: Value) =>
    item.with(0, replaced(item[0] ?? null, pathWithin(slot, leaf).slice(1), part) ?? null);
  function* copies(leaf: Slot): Moves {
    const { value, spec } = leaf;
    const withPair = (a: Value, b: Value | undefined) =>
      b === undefined
        ? undefined
        : withParts(slot.value, [...copyWith(leaf, a), ...copyWith(leaf, b).map(twinOf), ...rest]);
    const pairs = typeof value === "string" ? separatedPairs(value, vocabulary) : [];
    yield* byTurns([
      mapped(lookalikes(value, vocabulary), (other) => withPair(value, other)),
      mapped(pairs, ([a, b]) => withPair(a, b)),
    ]);
    if (spec) yield withPair(value, drawing.part(spec));
  }
  const exact = withParts(slot.value, [...item, ...rest, ...item.map(twinOf)]);
  yield* byTurns([...leaves.map(copies), [exact]]);
}

/** Gives the like leaf of every item one value: all at an end of their range, or all tied. */
function* levelled({ drawing, slot, inner }: Site): Moves {
  const placeOf = (one: Slot) => one.name.slice(slot.name.length).replace(/ \d+/g, "");
  const leaves = inner.filter((one) => !partsOf(one.value));
  for (const place of new Set(leaves.map(placeOf))) {
    const [first, ...others] = leaves.filter((one) => placeOf(one) === place);
    if (!first || others.length === 0) continue;
    for (const value of [...endsOf(drawing, first), first.value]) {
      yield [first, ...others].reduce<Value>(
        (whole, one) => replaced(whole, pathWithin(slot, one), twinOf(value)) ?? whole,
        slot.value,
      );
    }
  }
}

function* rearrangements({ drawing, parts }: Site): Generator<readonly Value[]> {
  if (parts.length < 2) return;
  yield parts.toReversed();
  yield parts.toSorted((a, b) => (magnitudeOf(a) ?? 0) - (magnitudeOf(b) ?? 0));
  yield [...parts, ...parts.map(twinOf)];
  for (const i of drawing.dice.shuffled([...parts.keys()]).slice(0, MAX_REARRANGED)) {
    const [item = null, next] = parts.slice(i);
    yield parts.toSpliced(i, 1);
    yield parts.toSpliced(i, 0, twinOf(item));
    yield next === undefined ? [item, ...parts.slice(0, i)] : parts.toSpliced(i, 2, next, item);
  }
}

/** The sequence in a slot with one more item: each that its spec lists, or some that are drawn. */
export function* continuations(drawing: Drawing, slot: Slot): Moves {
  const shape = slot.shapes.find((one) => one.type === "collection");
  const parts = partsOf(slot.value);
  if (!shape || !parts || parts.length >= (shape.max ?? Infinity)) return;
  const listed = drawing.memo(valuesOf, shape.item);
  const drawn = () => mapped(Array(DRAWN_ITEMS).keys(), () => drawing.part(shape.item));
  for (const item of listed?.slice(0, 3 * DRAWN_ITEMS) ?? drawn()) {
    if (item !== undefined) yield withParts(slot.value, [...parts, item]);
  }
}

/** The start of this sequence, and then the end of the one at the same place in another input. */
function* splices({ drawing, slot, parts }: Site, others: readonly Slot[]): Moves {
  const theirs = partsOf(others.find(({ name }) => name === slot.name)?.value ?? null);
  if (!theirs?.length) return;
  const { dice } = drawing;
  const end = theirs.slice(dice.nextInt(0, theirs.length - 1)).map(twinOf);
  yield withParts(slot.value, [...parts, ...end]);
  yield withParts(slot.value, [...parts.slice(0, dice.nextInt(0, parts.length)), ...end]);
}

/** For a recursive spec: the value inside itself again and again, around a leaf or around nothing. */
function* nestings({ slot, inner }: Site): Moves {
  const hole = inner.find(
    ({ spec }) => spec && slot.spec && followed(spec) === followed(slot.spec),
  );
  if (!hole) return;
  const way = [slot, ...inner].filter((one) => one !== hole && isInside(hole, one)).reverse();
  // Each collection on the way keeps only the item that leads on, so that the value stays small.
  const around = (core: Value | undefined) =>
    way.reduce<Value | undefined>((part, outer) => {
      const isList = sizeOf(outer) !== undefined && !isPlainMap(outer.value);
      if (isList) return withParts(outer.value, part === undefined ? [] : [part]);
      const step = hole.path.slice(outer.path.length, outer.path.length + 1);
      return part === undefined ? undefined : replaced(twinOf(outer.value), step, part);
    }, core);
  let nested = [around(undefined), hole.value];
  for (let depth = 1; depth <= (NESTINGS.at(-1) ?? 0); depth++) {
    nested = nested.map((core) => (core === undefined ? undefined : around(core)));
    if (NESTINGS.includes(depth)) yield* nested;
  }
}

function* toggledKeys({ drawing, slot, parts }: Site): Moves {
  for (const { key, spec } of drawing.dice.shuffled(optionalEntries(slot.shapes))) {
    const at = parts.findIndex((part, i) => i % 2 === 0 && part === key);
    // Code that tests for a key often takes it to hold something.
    if (at < 0 && followed(spec).type === "collection")
      yield withParts(slot.value, [...parts, key, EMPTY_VECTOR]);
    yield at < 0 ? withKey(drawing, slot, key) : withParts(slot.value, parts.toSpliced(at, 2));
  }
}

/** Other values for a slot that holds a collection. `others` are the slots of another input. */
export function collectionMoves(
  drawing: Drawing,
  slot: Slot,
  slots: readonly Slot[],
  others: readonly Slot[],
  vocabulary: Vocabulary,
): Moves[] {
  const parts = partsOf(slot.value) ?? [];
  const inner = slots.filter((one) => one !== slot && isInside(one, slot));
  const site = { drawing, slot, parts, inner };
  const size = sizeOf(slot);
  if (size === undefined) return [nestings(site), toggledKeys(site)];
  const moves = [nestings(site), sizes(site, size, vocabulary), levelled(site)];
  // Of all these changes, a collision is the one that no distance leads to, so it gets two turns.
  const colliding = size > 0 ? collisions(site, vocabulary) : [];
  moves.unshift(colliding, colliding);
  if (isPlainMap(slot.value)) return moves;
  const reordered = mapped(rearrangements(site), (items) => withParts(slot.value, items));
  return [...moves, byTurns([continuations(drawing, slot), reordered, splices(site, others)])];
}
