import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, OpenMap } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { spend } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import { equals, isObj, kindOf, type Value } from "../../values/value.ts";
import { definitionsOf } from "../registry.ts";
import type { KeyCondition, KeyEntry, KeysShape, Spec } from "../spec.ts";
import { CHECK_LIMIT, countFits, judgeCollection } from "./collections.ts";
import { judgeNamed } from "./logic.ts";
import { type Judgement, MAX_FAILURES, obscured, type SpecOfType, type Trial } from "./trial.ts";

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

function hasRequiredKeys(trial: Trial, spec: SpecOfType<"keys">, map: MapValue): boolean {
  let all = true;
  spend(spec.entries.length >> 2);
  for (const { key, required } of spec.entries) {
    const held = !required || holds(map, key);
    if (held === undefined) trial.hesitate();
    if (held !== false) continue;
    if (!trial.explains) return false;
    all = false;
    trial.fail(spec, map, { predicate: `(contains? % ${describe(key)})`, missingKey: key });
  }
  const met = !spec.condition || meets(map, spec.condition);
  if (met === undefined) trial.hesitate();
  if (met !== false || !spec.condition) return all;
  trial.faithful = false;
  trial.fail(spec, map, { predicate: conditionText(spec.condition) });
  return false;
}

function judgeUnlisted(
  trial: Trial,
  spec: SpecOfType<"keys">,
  { key, value }: { key: Value; value: Value },
  conforms: boolean,
): Judgement {
  const named = spec.flavour === "spec" && key instanceof Keyword && key.ns !== null;
  if (!named && (!spec.closed || spec.rest)) return value;
  const name = named ? key.text() : undefined;
  trial.path.push(key);
  trial.tags.push(key);
  const result = name
    ? judgeNamed(trial, name, definitionsOf("spec", name), value, conforms)
    : trial.fail(spec, value, { predicate: "a key of the closed map" });
  trial.path.pop();
  trial.tags.pop();
  return result;
}

function isPartlyKnown(map: MapValue): boolean {
  return map instanceof OpenMap && !map.openness.complete;
}

export function judgeKeys(
  trial: Trial,
  spec: SpecOfType<"keys">,
  map: Value,
  conforms: boolean,
): Judgement {
  if (!(map instanceof MapValue)) return trial.byKind(spec, map, Kind.map, "map?");
  let valid = hasRequiredKeys(trial, spec, map);
  let conformed = map;
  let rest = map;
  if (isPartlyKnown(map)) trial.hesitate();
  for (const held of map.entries()) {
    if (!valid && !trial.explains) return undefined;
    const { key, value } = held;
    const entry = entryFor(spec, key);
    const result = entry
      ? trial.judgePart(key, entry.spec, value, conforms, key)
      : judgeUnlisted(trial, spec, held, conforms);
    if (result === undefined) valid = false;
    else if (conforms && result !== value) conformed = conformed.assoc(key, result);
    if (entry && spec.rest) rest = rest.dissoc(key);
  }
  if (spec.rest && trial.judge(spec.rest, rest, false) === undefined) return undefined;
  return valid ? conformed : undefined;
}

export function judgeMerge(
  trial: Trial,
  spec: SpecOfType<"merge">,
  value: Value,
  conforms: boolean,
): Judgement {
  trial.faithful = false;
  const results = spec.parts.map((part) => trial.judge(part, value, conforms));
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
  trial: Trial,
  spec: SpecOfType<"map-of">,
  map: Value,
  conforms: boolean,
): Judgement {
  if (spec.sampled && kindOf(map) !== Kind.map) {
    return judgeCollection(trial, asPairs(spec), map, false);
  }
  if (!(map instanceof MapValue)) return trial.byKind(spec, map, Kind.map, "map?");
  const entries = map.entries();
  if (isPartlyKnown(map)) trial.hesitate();
  if (!countFits(trial, spec, map, entries.length, map instanceof OpenMap)) return undefined;
  const rebuilds = conforms && !spec.sampled;
  const checked = spec.sampled ? entries.slice(0, CHECK_LIMIT) : entries;
  if (checked.length < entries.length) trial.hesitate();
  let conformed: Value = rebuilds && spec.conformKeys ? EMPTY_MAP : map;
  let failed = 0;
  for (const { key, value } of checked) {
    const newKey = judgeSide(trial, key, 0, spec.key, key, rebuilds);
    const skipped = newKey === undefined && !trial.explains;
    const newValue = skipped ? undefined : judgeSide(trial, key, 1, spec.value, value, rebuilds);
    if (newKey === undefined || newValue === undefined) {
      if (++failed >= MAX_FAILURES || !trial.explains) return undefined;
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
  trial: Trial,
  key: Value,
  side: 0 | 1,
  spec: Spec,
  value: Value,
  conforms: boolean,
): Judgement {
  if (trial.explains !== "all") return trial.judgePart(key, spec, value, conforms);
  trial.path.push(key);
  const result = trial.judgePart(side, spec, value, conforms, side);
  trial.path.pop();
  return result;
}
