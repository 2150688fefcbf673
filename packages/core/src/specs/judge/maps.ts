import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, OpenMap } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { spend } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { definitionsOf } from "../registry.ts";
import type { KeyCondition, KeyEntry, KeysShape, Spec } from "../spec.ts";
import { CHECK_LIMIT, countFits, judgeCollection } from "./collections.ts";
import { judgeNamed } from "./logic.ts";
import {
  type Conformed,
  MAX_FAILURES,
  obscured,
  type SpecOfType,
  type Validation,
} from "./validation.ts";

const indexes = new WeakMap<readonly KeyEntry[], Map<Value, KeyEntry>>();

function entryFor({ entries }: KeysShape, key: Value): KeyEntry | undefined {
  let index = indexes.get(entries);
  if (!index) {
    index = new Map(entries.map((entry) => [entry.key, entry]));
    indexes.set(entries, index);
  }
  const found = index.get(key);
  if (found || key instanceof Keyword || !isObj(key)) return found;
  return entries.find((entry) => equals(entry.key, key));
}

/** Undefined where the map is open and may have the key. */
function holds(map: MapValue, key: Value): boolean | undefined {
  if (map.entry(key)) return true;
  return map.lookup(key) === undefined ? false : undefined;
}

function meets(map: MapValue, condition: KeyCondition): boolean | undefined {
  if (condition instanceof Keyword) return holds(map, condition);
  const answers = condition.parts.map((part) => meets(map, part));
  const decisive = condition.op === "or";
  if (answers.includes(decisive)) return decisive;
  return answers.includes(undefined) ? undefined : !decisive;
}

function conditionText(condition: KeyCondition): string {
  if (condition instanceof Keyword) return `(contains? % ${condition.text()})`;
  const parts = condition.parts.map(conditionText);
  return parts.length === 1 ? parts.join("") : `(${condition.op} ${parts.join(" ")})`;
}

function hasRequiredKeys(walk: Validation, spec: SpecOfType<"keys">, map: MapValue): boolean {
  let all = true;
  spend(spec.entries.length >> 2);
  for (const { key, required } of spec.entries) {
    const held = !required || holds(map, key);
    if (held === undefined) walk.hesitate();
    if (held !== false) continue;
    if (!walk.explains) return false;
    all = false;
    walk.fail(spec, map, { predicate: `(contains? % ${describe(key)})`, missingKey: key });
  }
  const met = !spec.condition || meets(map, spec.condition);
  if (met === undefined) walk.hesitate();
  if (met !== false || !spec.condition) return all;
  walk.faithful = false;
  walk.fail(spec, map, { predicate: conditionText(spec.condition) });
  return false;
}

function judgeUnlisted(
  walk: Validation,
  spec: SpecOfType<"keys">,
  { key, value }: { key: Value; value: Value },
  conforms: boolean,
): Conformed {
  const named = spec.flavour === "spec" && key instanceof Keyword && key.ns !== null;
  if (!named && (!spec.closed || spec.rest)) return value;
  const name = named ? key.text() : undefined;
  if (name && !walk.explains)
    return judgeNamed(walk, name, definitionsOf("spec", name), value, conforms);
  walk.path.push(key);
  walk.tags.push(key);
  const result = name
    ? judgeNamed(walk, name, definitionsOf("spec", name), value, conforms)
    : walk.fail(spec, value, { predicate: "a key of the closed map", isExtraKey: true });
  walk.path.pop();
  walk.tags.pop();
  return result;
}

function isPartlyKnown(map: MapValue): boolean {
  return map instanceof OpenMap && !map.openness.complete;
}

export function judgeKeys(
  walk: Validation,
  spec: SpecOfType<"keys">,
  map: Value,
  conforms: boolean,
): Conformed {
  if (!(map instanceof MapValue)) return walk.byKind(spec, map, Kind.map, "map?");
  let valid = hasRequiredKeys(walk, spec, map);
  let conformed = map;
  let rest = map;
  if (isPartlyKnown(map)) walk.hesitate();
  for (const held of map.entries()) {
    if (!valid && !walk.explains) return undefined;
    const { key, value } = held;
    const entry = entryFor(spec, key);
    const result = entry
      ? walk.judgePart(key, entry.spec, value, conforms, key)
      : judgeUnlisted(walk, spec, held, conforms);
    if (result === undefined) valid = false;
    else if (conforms && result !== value) conformed = conformed.assoc(key, result);
    if (entry && spec.rest) rest = rest.dissoc(key);
  }
  if (spec.rest && walk.judge(spec.rest, rest, false) === undefined) return undefined;
  return valid ? conformed : undefined;
}

export function judgeMerge(
  walk: Validation,
  spec: SpecOfType<"merge">,
  value: Value,
  conforms: boolean,
): Conformed {
  walk.faithful = false;
  const results = spec.parts.map((part) => walk.judge(part, value, conforms));
  if (results.includes(undefined)) return undefined;
  if (!conforms) return value;
  if (!results.every((result) => result instanceof MapValue)) {
    return results.every((result) => result === null) ? null : obscured(value, spec);
  }
  const [first = null, ...others] = results;
  if (!first) return null;
  const entries = others.flatMap((other) => other.entries());
  return entries.reduce((merged, entry) => merged.assoc(entry.key, entry.value), first);
}

/** `s/every-kv` takes any collection of pairs. */
function asPairs(spec: SpecOfType<"map-of">): SpecOfType<"collection"> {
  const item: Spec = { type: "tuple", items: [spec.key, spec.value], text: spec.text };
  return { ...spec, type: "collection", item, kind: Kind.coll };
}

export function judgeMapOf(
  walk: Validation,
  spec: SpecOfType<"map-of">,
  map: Value,
  conforms: boolean,
): Conformed {
  if (spec.sampled && kindOf(map) !== Kind.map) {
    return judgeCollection(walk, asPairs(spec), map, false);
  }
  if (!(map instanceof MapValue)) return walk.byKind(spec, map, Kind.map, "map?");
  const entries = map.entries();
  if (isPartlyKnown(map)) walk.hesitate();
  if (!countFits(walk, spec, map, entries.length, map instanceof OpenMap)) return undefined;
  const rebuilds = conforms && !spec.sampled;
  const checked = spec.sampled ? entries.slice(0, CHECK_LIMIT) : entries;
  if (checked.length < entries.length) walk.hesitate();
  let conformed: Value = rebuilds && spec.conformKeys ? EMPTY_MAP : map;
  let failed = 0;
  for (const { key, value } of checked) {
    const newKey = judgeSide(walk, key, 0, spec.key, key, rebuilds);
    const skipped = newKey === undefined && !walk.explains;
    const newValue = skipped ? undefined : judgeSide(walk, key, 1, spec.value, value, rebuilds);
    if (newKey === undefined || newValue === undefined) {
      if (++failed >= MAX_FAILURES || !walk.explains) return undefined;
    } else if (rebuilds && conformed instanceof MapValue) {
      if (spec.conformKeys && isUnknown(newKey)) conformed = obscured(map, spec, Kind.map);
      else if (spec.conformKeys) conformed = conformed.assoc(newKey, newValue);
      else if (newValue !== value) conformed = conformed.assoc(key, newValue);
    }
  }
  return failed > 0 ? undefined : conformed;
}

/** clojure.spec sees an entry as a pair, so its own paths say which side failed. */
function judgeSide(
  walk: Validation,
  key: Value,
  side: 0 | 1,
  spec: Spec,
  value: Value,
  conforms: boolean,
): Conformed {
  if (walk.explains !== "all") return walk.judgePart(key, spec, value, conforms);
  walk.path.push(key);
  const result = walk.judgePart(side, spec, value, conforms, side);
  walk.path.pop();
  return result;
}
