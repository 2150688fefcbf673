import { Kind } from "../values/kind.ts";
import { OpenMap } from "../values/map.ts";
import { SetValue } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { membersOf } from "./comparisons.ts";
import type { Dice } from "./dice.ts";
import { isPlainMap, partsOf, replaced } from "./parts.ts";

const RELATED_CHANCE = 0.6;
/** How many maps deep in the arguments tables and ids are looked for. */
const MAX_DEPTH = 2;
const ID_KINDS = Kind.long | Kind.string | Kind.ident | Kind.uuid | Kind.vector;

interface ArgumentPart {
  readonly argument: number;
  readonly path: readonly number[];
  readonly value: Value;
}

function placesIn(place: ArgumentPart, found: ArgumentPart[]): void {
  found.push(place);
  if (!(place.value instanceof OpenMap) || place.path.length >= MAX_DEPTH) return;
  partsOf(place.value)?.forEach((value, i) => {
    if (i % 2 === 1) placesIn({ argument: place.argument, path: [...place.path, i], value }, found);
  });
}

/** A `map-of` or a set. A sample of a spec that lists keys is open, and is no table. */
function isTable(value: Value): boolean {
  return value instanceof SetValue || (isPlainMap(value) && !(value instanceof OpenMap));
}

/**
 * The arguments with an id replaced by a key of a table beside it. Specs seldom say that the one
 * is in the other, and independent draws would nearly always miss.
 */
export function withRelatedIds(dice: Dice, args: readonly Value[]): Value[] | undefined {
  const places: ArgumentPart[] = [];
  for (const [argument, value] of args.entries()) placesIn({ argument, path: [], value }, places);
  const table = dice.pick(
    places.filter(({ value }) => isTable(value) && membersOf(value).length > 0),
  );
  if (!table || !dice.chance(RELATED_CHANCE)) return undefined;
  const keys = membersOf(table.value);
  const kinds = keys.reduce<Kind>((all, key) => all | kindOf(key), 0) & ID_KINDS;
  const ids = places.filter(({ value }) => kindOf(value) & kinds && !isUnknown(value));
  const direct = ids.filter((id) => id.path.length === 0);
  const result = [...args];
  const chosen = direct.length > 0 && dice.chance(0.7) ? direct : dice.shuffled(ids).slice(0, 1);
  for (const { argument, path } of chosen) {
    result[argument] = replaced(result[argument] ?? null, path, dice.pick(keys) ?? null) ?? null;
  }
  return chosen.length > 0 ? result : undefined;
}
