import type { KeyCondition, KeyEntry, KeysShape, MultiShape, Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, MapValue, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Drawing, Wanted } from "./drawing.ts";
import { CLOSED_KEYS, OpenKeys } from "./open-keys.ts";
import { drawOpen, unknownOfKind } from "./open-values.ts";
import { instanceOf, isPlainMap } from "./parts.ts";
import { conjunctsOf, followed, isKeys, listedKeys } from "./resolve.ts";
import { openValue } from "./stand-in.ts";
import { drawKeyword } from "./text.ts";
import { sandboxed } from "./verdict.ts";

/** About the most optional keys in one sample, however many the spec has. */
const USUAL_OPTIONAL_KEYS = 8;

function keysMeeting(condition: KeyCondition, drawing: Drawing): Value[] {
  if (condition instanceof Keyword) return [condition];
  const { op, parts } = condition;
  const one = drawing.bias === "least" ? parts[0] : drawing.dice.pick(parts);
  const chosen = op === "or" && one ? [one] : parts;
  return chosen.flatMap((part) => keysMeeting(part, drawing));
}

function optionalShare(drawing: Drawing, count: number): number {
  const { bias, dice, crowded } = drawing;
  if (bias === "least" || crowded) return 0;
  if (bias === "full") return 1;
  return dice.pick([0, 0.3, 0.5, 0.7, 1]) * Math.min(1, USUAL_OPTIONAL_KEYS / count);
}

/** A key that has no spec may hold anything. */
export function drawEntry(drawing: Drawing, spec: Spec, openKey?: Value): Value | undefined {
  const target = followed(spec);
  if (target.type !== "ref")
    return openKey === undefined ? drawing.part(spec) : drawing.partUnder(openKey, spec);
  return openValue(target, Kind.any, null);
}

function withEntries(drawing: Drawing, start: MapValue, keys: KeysShape): MapValue | undefined {
  const needed = keys.condition ? keysMeeting(keys.condition, drawing) : [];
  const share = optionalShare(drawing, keys.entries.length);
  const isNeeded = (entry: KeyEntry) => entry.required || needed.includes(entry.key);
  let map = start;
  for (const entry of keys.entries) {
    if (map.entry(entry.key) || !(isNeeded(entry) || drawing.dice.chance(share))) continue;
    const value = drawEntry(drawing, entry.spec, keys.closed ? undefined : entry.key);
    if (value !== undefined) map = map.assoc(entry.key, value);
    else if (isNeeded(entry)) return undefined;
  }
  return map;
}

/** Under `strict`, keys that the spec does not list are simply there or not. */
function withStrayKey(drawing: Drawing, map: MapValue, listed: readonly Value[]): MapValue {
  if (drawing.bias !== "mixed" || drawing.dice.chance(0.6)) return map;
  const key = drawKeyword(drawing, false);
  const value = drawOpen(drawing, { type: "any", text: "any?" }, Kind.any);
  return listed.includes(key) || value === undefined ? map : map.assoc(key, value);
}

/** A map that satisfies each of these map specs. `start` holds entries that are settled already. */
export function drawKeys(
  drawing: Drawing,
  spec: Spec,
  all: readonly KeysShape[],
  wanted: Wanted,
  start?: MapValue,
): Value | undefined {
  const own: Value[] = [];
  for (const { entries } of all) for (const { key } of entries) own.push(key);
  const closed = all.some((keys) => keys.closed);
  if (own.length === 0 && !closed && !start) return drawOpen(drawing, spec, Kind.map);
  let map: MapValue | undefined = start instanceof OpenMap ? start.known : (start ?? EMPTY_MAP);
  // In a merge the later spec of a key is the narrower one.
  for (const keys of all.toReversed()) map &&= withEntries(drawing, map, keys);
  if (!map) return undefined;
  if (closed) {
    if (map.count > 0)
      CLOSED_KEYS.set(map, new OpenKeys(spec, [...own, ...(wanted.rivalKeys ?? [])]));
    return map;
  }
  const settled = start instanceof OpenMap && start.openness instanceof OpenKeys;
  const listed = [...own, ...(settled ? start.openness.listed : []), ...(wanted.rivalKeys ?? [])];
  if (drawing.strict) return withStrayKey(drawing, map, listed);
  return new OpenMap(map, new OpenKeys(spec, listed, drawing.reads));
}

/** A map that was not drawn from its spec, such as a caller's literal, as open as a drawn one. */
export function reopened(
  spec: Spec,
  map: MapValue,
  shapes: readonly Spec[] = conjunctsOf(spec),
): MapValue {
  const all = shapes.filter(isKeys);
  if (all.length === 0 || all.some((keys) => keys.closed) || !isPlainMap(map)) return map;
  if (map instanceof OpenMap) return map;
  const open = new OpenMap(map, new OpenKeys(spec, all.flatMap(listedKeys)));
  if (map.meta) open.meta = map.meta;
  return open;
}

function keysOfBranches(multi: MultiShape): Value[] {
  return multi.branches().flatMap((branch) => listedKeys(branch.spec));
}

/** A value of one branch, tagged so that it dispatches to that branch. */
export function drawMulti(drawing: Drawing, spec: Spec & MultiShape, wanted: Wanted) {
  const branches = sandboxed(() => spec.branches()) ?? [];
  const branch = drawing.bias === "least" ? branches[0] : drawing.dice.pick(branches);
  if (!branch) return undefined;
  const rivalKeys = [...(wanted.rivalKeys ?? []), ...drawing.memo(keysOfBranches, spec)];
  const value = drawing.part(branch.spec, { kind: wanted.kind, rivalKeys });
  const { key } = spec;
  const { tag } = branch;
  if (key === undefined || tag === undefined) return value;
  if (value instanceof MapValue) return value.assoc(key, tag);
  if (!isUnknown(value) || !(value.kind & Kind.map)) return value;
  return new OpenMap(EMPTY_MAP.assoc(key, tag), new OpenKeys(branch.spec, rivalKeys));
}

/** A key for a map, which cannot be Unknown. */
export function drawKey(drawing: Drawing, spec: Spec): Value | undefined {
  const key = drawing.part(spec);
  if (key === undefined) return undefined;
  const isOpen = isUnknown(key) && key.origin.cause === "open" && key.kind & Kind.keyword;
  return isOpen ? drawKeyword(drawing) : instanceOf(key);
}

/** Stands for a `map-of` whose keys cannot be drawn. */
export function unknownMap(spec: Spec, min: number): Value {
  return min > 0 ? openValue(spec, Kind.map) : unknownOfKind(spec, Kind.map);
}
