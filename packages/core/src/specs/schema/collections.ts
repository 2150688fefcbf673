import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import type { MapValue } from "../../values/map.ts";
import type { SetValue } from "../../values/set.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Vector } from "../../values/vector.ts";
import type { KeyEntry, Pattern, Shape, Spec } from "../spec.ts";
import { explicitKey, fieldOf, recordNameOf, textOf } from "./syntax.ts";
import { refused, translate } from "./translate.ts";

/** A map is closed, unless one of its keys is a schema: that entry is for all the other keys. */
export function mapShape(schema: MapValue): Shape {
  const entries: KeyEntry[] = [];
  const others: Spec[] = [];
  for (const { key, value } of schema.entries()) {
    const explicit = explicitKey(key);
    if (explicit) entries.push({ ...explicit, spec: translate(value) });
    else {
      const text = `{${textOf(key)} ${textOf(value)}}`;
      others.push({ type: "map-of", key: translate(key), value: translate(value), text });
    }
  }
  const [rest, second] = others;
  if (second) {
    const advice = "A key that is no keyword needs `required-key` or `optional-key`.";
    return refused(`A map schema has room for one schema of other keys. ${advice}`);
  }
  const repeated = entries.find(
    (one) => !one.required && entries.some(({ key, required }) => required && equals(key, one.key)),
  );
  if (repeated)
    return refused(`The key \`${textOf(repeated.key)}\` is both required and optional.`);
  // `{s/Keyword s/Any}` is the usual way to write "some map", whose content is then left open.
  if (rest?.type === "map-of" && entries.length === 0 && rest.value.type !== "any") return rest;
  return { type: "keys", flavour: "malli", entries, closed: !rest, rest };
}

export function setShape(schema: SetValue): Shape {
  const [item, second] = schema.parts();
  if (item === undefined || second !== undefined) {
    return refused("A set schema holds exactly one schema. For a choice of values, use `enum`.");
  }
  return { type: "collection", item: translate(item), kind: Kind.set };
}

/** One item. A sequence schema inside another describes one item too, and is never spliced. */
export function itemPattern(spec: Spec): Pattern {
  const maySplice = spec.type === "sequence" || spec.type === "lazy";
  return { op: "item", spec: maySplice ? { type: "nested", spec, text: spec.text } : spec };
}

export function concatenated(patterns: readonly Pattern[]): Pattern {
  return { op: "cat", parts: patterns.map((pattern) => ({ tag: undefined, pattern })) };
}

/** `[(optional A) (optional B) C]`: each item can be there only if the one before it is. */
export function optionalTail(specs: readonly Spec[], rest: readonly Pattern[]): readonly Pattern[] {
  let tail = rest;
  for (const spec of specs.toReversed())
    tail = [{ op: "repeat", pattern: concatenated([itemPattern(spec), ...tail]), min: 0, max: 1 }];
  return tail;
}

/** What `[(one A) (optional B) C]` matches. Undefined if the items are not in that order. */
export function sequencePattern(items: readonly Value[]): Pattern | undefined {
  const rank = (item: Value) => {
    if (recordNameOf(item) !== "One") return "r";
    return fieldOf(item, "optional?") === true ? "o" : "1";
  };
  if (!/^1*o*r?$/.test(items.map(rank).join(""))) return undefined;
  const specs = (wanted: string) =>
    items
      .filter((item) => rank(item) === wanted)
      .map((item) => translate(wanted === "r" ? item : fieldOf(item, "schema")));
  const rest = specs("r").map(
    (spec): Pattern => ({ op: "repeat", pattern: itemPattern(spec), min: 0, max: Infinity }),
  );
  return concatenated([...specs("1").map(itemPattern), ...optionalTail(specs("o"), rest)]);
}

/** Every sequence schema takes nil for the empty sequence. */
export function vectorShape(schema: Vector): Shape {
  const [first = null] = schema.array;
  if (schema.count === 1 && recordNameOf(first) !== "One") {
    const item = translate(first);
    const spec: Spec = { type: "collection", item, kind: Kind.sequential, text: textOf(schema) };
    return { type: "nilable", spec };
  }
  if (schema.array.some(isUnknown)) return { type: "unknown" };
  const pattern = sequencePattern(schema.array);
  if (pattern) return { type: "sequence", pattern };
  const advice = "For items in fixed places, wrap each in `one`.";
  return refused(`A sequence schema has room for one schema of its remaining items. ${advice}`);
}
