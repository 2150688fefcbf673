import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { EMPTY_MAP, MapValue, OpenMap, type Openness } from "../../values/map.ts";
import { spend } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, type Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";

// Maps of which only some keys are known: samples of open specs, and Unknowns with entries added.

/** An Unknown that is being used as a map, so that it can remember the entries given to it. */
export function opened(base: Unknown): MapValue {
  if ((base.kind & Kind.some) === 0) return EMPTY_MAP;
  if (base.origin.isCustom) throw UNDECIDED;
  return new OpenMap(EMPTY_MAP, { complete: false, unlisted: (key) => get(base, key) });
}

/** `known` with other keys that may be there, and the metadata of `known`. */
function openWith(known: MapValue, openness: Openness, removed?: readonly Value[]): OpenMap {
  const map = new OpenMap(known, openness, removed);
  if (known.meta) map.meta = known.meta;
  return map;
}

/** An Unknown that is the value under an unlisted key if the key is there, else `fallback`. */
function overriding(unlisted: Value | undefined, fallback: Value | undefined): Value | undefined {
  if (unlisted === undefined) return fallback;
  if (fallback === undefined || fallback === null || !isUnknown(unlisted)) return unlisted;
  return unlisted.remember(overriding, [fallback], () => unlisted.derive(Kind.any));
}

function opennessOfBoth(under: OpenMap, over: OpenMap): Openness {
  return {
    complete: under.openness.complete && over.openness.complete,
    unlisted: (key) => {
      spend(1);
      return overriding(over.lookup(key), under.lookup(key));
    },
  };
}

/** Merges an open map into another map. A key that `over` does not list may replace one of `under`. */
export function mergeOpen(under: MapValue, over: OpenMap): MapValue {
  let known = under instanceof OpenMap ? under.known : under;
  spend(known.count + over.known.count);
  for (const { key, value } of known.entries()) {
    if (!over.entry(key)) known = known.assoc(key, overriding(over.lookup(key), value) ?? null);
  }
  for (const { key, value } of over.entries()) known = known.assoc(key, value);
  if (under instanceof OpenMap) return openWith(known, opennessOfBoth(under, over));
  return openWith(known, over.openness, over.removed);
}

/** `select-keys` of an open map: a wanted key that it does not list may be in the result. */
export function selectOpen(map: OpenMap, wanted: readonly Value[]): MapValue {
  let known = EMPTY_MAP;
  const possible: Value[] = [];
  for (const key of wanted) {
    const held = map.entry(key);
    if (held) known = known.assoc(held.key, held.value);
    else if (map.lookup(key) !== undefined) possible.push(key);
  }
  if (possible.length === 0) return known;
  return openWith(known, {
    complete: map.openness.complete,
    unlisted: (key) => (possible.some((one) => equals(one, key)) ? map.lookup(key) : undefined),
  });
}

/** `result`, which was made from the entries of `source`, and may have its unlisted keys too. */
export function asOpenAs(source: Value, result: MapValue): MapValue {
  if (!(source instanceof OpenMap)) return result;
  return openWith(result, {
    complete: source.openness.complete,
    unlisted: (key) => {
      const found = source.lookup(key);
      if (!isUnknown(found)) return undefined;
      return found.remember(result, [], () => found.derive(Kind.any));
    },
  });
}

/** A value as a map, if it is one or is an Unknown that may be one. */
export function asMap(value: Value): MapValue | undefined {
  if (value instanceof MapValue) return value;
  return isUnknown(value) && value.kind & Kind.map ? opened(value) : undefined;
}
