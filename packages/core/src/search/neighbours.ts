import type { Drawing } from "../samples/drawing.ts";
import { partsOf, replaced } from "../samples/parts.ts";
import { sizeOf } from "../samples/resize.ts";
import type { Slot } from "../samples/slots.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { collectionMoves } from "./collection-moves.ts";
import type { SearchSpace } from "./goal.ts";
import { endsOf, lookalikes, type Moves, scalarMoves } from "./scalar-moves.ts";
import type { Vocabulary } from "./survey.ts";
import { byTurns, mapped } from "./turns.ts";

/** The leaves of which every two are changed together. */
const MAX_PAIRED = 6;

function put(input: Value | undefined, { path }: Slot, part: Value | undefined) {
  return input === undefined || part === undefined ? undefined : replaced(input, path, part);
}

function pairsOf(leaves: readonly Slot[]): [Slot, Slot][] {
  return leaves.flatMap((a, i) => leaves.slice(i + 1).map((b): [Slot, Slot] => [a, b]));
}

/** Every range at the same end, and then each two at each of their ends. */
function* corners(drawing: Drawing, input: Value, leaves: readonly Slot[]): Moves {
  for (const end of [0, -1]) {
    const toEnd = (whole: Value, leaf: Slot) => put(whole, leaf, endsOf(drawing, leaf).at(end));
    yield leaves.reduce((whole, leaf) => toEnd(whole, leaf) ?? whole, input);
  }
  for (const [a, b] of pairsOf(leaves.slice(0, MAX_PAIRED))) {
    for (const ours of endsOf(drawing, a)) {
      for (const theirs of endsOf(drawing, b)) yield put(put(input, a, ours), b, theirs);
    }
  }
}

/** One leaf made the same as another, or nearly. */
function echoes(input: Value, leaves: readonly Slot[], vocabulary: Vocabulary): Moves {
  const alike = pairsOf(leaves.slice(0, MAX_PAIRED)).filter(
    ([a, b]) => kindOf(a.value) === kindOf(b.value),
  );
  const near = ({ value }: Slot) => byTurns([[value], lookalikes(value, vocabulary)]);
  return byTurns(alike.map(([a, b]) => mapped(near(a), (part) => put(input, b, part))));
}

/**
 * The argument lists that are one change away from `input`, with the places and kinds of change by
 * turns. `other` is a second list to take parts from. Some are undefined, or break the contract.
 */
export function neighboursOf(
  space: SearchSpace,
  input: Value,
  other: Value,
  vocabulary: Vocabulary,
): Generator<Value | undefined> {
  const { drawing } = space;
  const slots = space.slotsOf(input);
  const known = slots.filter(
    (slot) => !isUnknown(slot.value) && (slot.path.length > 0 || sizeOf(slot) !== undefined),
  );
  const leaves = drawing.dice.shuffled(known.filter(({ value }) => !partsOf(value)));
  const at = (slot: Slot, moves: Moves) => mapped(moves, (part) => put(input, slot, part));
  function* ofLeaf(slot: Slot): Moves {
    yield* at(slot, scalarMoves(drawing, slot, vocabulary));
  }
  function* ofCollection(slot: Slot): Moves {
    const moves = collectionMoves(drawing, slot, slots, space.slotsOf(other), vocabulary);
    yield* at(slot, byTurns(moves));
  }
  const composites = known.filter(({ value }) => partsOf(value));
  const outermost = composites.find((slot) => sizeOf(slot) !== undefined);
  const collections = drawing.dice.shuffled(composites.filter((slot) => slot !== outermost));
  const ofOutermost = outermost ? ofCollection(outermost) : [];
  return byTurns([
    ofOutermost,
    ofOutermost,
    byTurns(leaves.map(ofLeaf)),
    byTurns(collections.map(ofCollection)),
    byTurns([corners(drawing, input, leaves), echoes(input, leaves, vocabulary)]),
  ]);
}
