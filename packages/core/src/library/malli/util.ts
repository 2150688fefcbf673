import {
  type Blend,
  blended,
  built,
  contentOf,
  formOf,
  isAmong,
  knownEntries,
  mapped,
  typeOf,
  withChangedEntries,
  withEntries,
  withOptional,
} from "../../specs/malli/algebra.ts";
import {
  propertyOf,
  type SchemaEntry,
  type SchemaNode,
  type Written,
} from "../../specs/malli/schema.ts";
import { nodeOf } from "../../specs/malli/syntax.ts";
import { schemaOf } from "../../specs/malli/translate.ts";
import { equals } from "../../values/equality.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { EMPTY_MAP, MapValue } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { list, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Model } from "../model.ts";
import { builtInNode, childrenOf, given } from "./core.ts";
import { typeRegistry, UTILITY_TYPES } from "./registry.ts";

const EMPTY_MAP_SCHEMA = keyword("map");

function making(
  arity: NativeDefinition["arity"],
  make: (...args: Value[]) => Written,
): NativeDefinition {
  return { arity, returns: Kind.object, call: (...args) => schemaOf(make(...args)) };
}

function blending(blend: Blend): NativeDefinition {
  const combine = (first: Value, second: Value, options: Value = null) => {
    const custom = ["merge-default", "merge-required"].some((name) => get(options, keyword(name)));
    if (custom) throw UNDECIDED;
    if (first === null && second === null) return null;
    if (first === null || second === null) return schemaOf(given(first ?? second, options));
    return schemaOf(blended(blend, given(first, options), given(second, options)));
  };
  return { arity: [2, 3], call: combine };
}

function settingOptional(optional: boolean): NativeDefinition {
  return making([1, 3], (schema, second = null, third = null) => {
    const [keys, options] = second instanceof MapValue ? [null, second] : [second, third];
    const chosen = keys === null ? () => true : isAmong(keys);
    return withChangedEntries(given(schema, options), (all) =>
      all.map((entry) => (chosen(entry) ? withOptional(entry, optional) : entry)),
    );
  });
}

function renamed(entries: SchemaEntry[], names: Value): SchemaEntry[] {
  if (!(names instanceof MapValue)) throw UNDECIDED;
  const isTaken = isAmong(list(names.parts()));
  const kept = entries.filter((entry) => names.entry(entry.key) || !isTaken(entry));
  return kept.map((entry) => ({ ...entry, key: get(names, entry.key, entry.key) }));
}

function withProperties(node: SchemaNode, properties: Value): Written {
  if (properties !== null && !(properties instanceof MapValue)) throw UNDECIDED;
  return mapped({ ...node, properties }, (child) => child);
}

/** A map that says `:closed false` is left alone. */
function withClosed(written: Written, closed: boolean): Written {
  spend(1);
  const node = nodeOf(written);
  if (typeOf(node) !== ":map" || propertyOf(node, "closed") === false) {
    return node.children.length > 0 ? mapped(node, (child) => withClosed(child, closed)) : written;
  }
  const [old, flag] = [node.properties ?? EMPTY_MAP, keyword("closed")];
  const properties = closed ? old.assoc(flag, true) : old.dissoc(flag);
  return mapped({ ...node, properties }, (child) => withClosed(child, closed));
}

function childAt(written: Written, key: Value): Value | undefined {
  const node = builtInNode(written);
  if (contentOf(node) === "entries") {
    const entry = knownEntries(node).find((each) => equals(each.key, key));
    return entry && schemaOf(entry.schema);
  }
  if (typeof key !== "number" || contentOf(node) === "values") throw UNDECIDED;
  return childrenOf(node)[key];
}

/** The key of an entry may be `[key properties]`. A nil schema removes the entry. */
function withChild(written: Written, place: Value, child: Value): Written {
  const node = builtInNode(written);
  if (contentOf(node) !== "entries") {
    const all = childrenOf(node);
    if (typeof place !== "number" || all[place] === undefined) throw UNDECIDED;
    return built(node.head, node.properties, all.with(place, child));
  }
  const [key = null, properties, more] = place instanceof Vector ? place.array : [place];
  if (more !== undefined) throw UNDECIDED;
  const entries = knownEntries(node);
  const at = entries.findIndex((entry) => equals(entry.key, key));
  if (child === null)
    return withEntries(
      node,
      entries.filter((_, i) => i !== at),
    );
  const kept = place instanceof Vector ? null : (entries[at]?.properties ?? null);
  const schema = { data: child, scope: node.scope };
  const entry = { key, schema, properties: properties instanceof MapValue ? properties : kept };
  return withEntries(node, at < 0 ? [...entries, entry] : entries.with(at, entry));
}

function updated(written: Written, path: readonly Value[], change: (old: Value) => Value): Written {
  const [key = null, ...deeper] = path;
  const old = childAt(written, key instanceof Vector ? (key.at(0) ?? null) : key);
  if (deeper.length === 0) return withChild(written, key, change(old ?? null));
  return withChild(written, key, schemaOf(updated(given(old ?? EMPTY_MAP_SCHEMA), deeper, change)));
}

function childIn(schema: Value, path: readonly Value[], fallback: Value, options: Value): Value {
  let current: Value | undefined = schemaOf(given(schema ?? EMPTY_MAP_SCHEMA, options));
  for (const key of path)
    current = current === undefined ? undefined : childAt(given(current), key);
  return current ?? fallback;
}

function keysOf(schema: Value): Value {
  return list(knownEntries(builtInNode(given(schema))).map(({ key }) => key));
}

const VARIADIC = Number.POSITIVE_INFINITY;

export const malliUtil: Model = {
  namespaces: ["malli.util"],
  functions: {
    schemas: { arity: 0, call: () => typeRegistry((name) => UTILITY_TYPES.includes(name)) },
    equals: { arity: [2, 3], returns: Kind.boolean, call: (a, b) => equals(formOf(a), formOf(b)) },
    merge: blending("merge"),
    union: blending("union"),
    "optional-keys": settingOptional(true),
    "required-keys": settingOptional(false),
    "select-keys": making([2, 3], (schema, keys, options) =>
      withChangedEntries(given(schema, options), (all) => all.filter(isAmong(keys))),
    ),
    "rename-keys": making([2, 3], (schema, names, options) =>
      withChangedEntries(given(schema, options), (all) => renamed(all, names)),
    ),
    dissoc: making([2, 3], (schema, key, options) =>
      withChangedEntries(given(schema, options), (all) =>
        all.filter((entry) => !equals(entry.key, key)),
      ),
    ),
    "closed-schema": making([1, 2], (schema, options) => withClosed(given(schema, options), true)),
    "open-schema": making([1, 2], (schema, options) => withClosed(given(schema, options), false)),
    "update-properties": making([2, VARIADIC], (schema, f, ...args) => {
      const node = builtInNode(given(schema));
      return withProperties(node, call(f, [node.properties, ...args]));
    }),
    keys: { arity: 1, call: keysOf },
    get: {
      arity: [2, 4],
      call: (schema, key, fallback = null, options = null) =>
        childIn(schema, [key], fallback, options),
    },
    "get-in": {
      arity: [2, 4],
      call: (schema, path, fallback = null, options = null) =>
        childIn(schema, toArray(path), fallback, options),
    },
    assoc: making([3, 4], (schema, key, child, options) =>
      withChild(given(schema, options), key, child),
    ),
    "assoc-in": making([3, 4], (schema, path, child, options) =>
      updated(given(schema, options), toArray(path), () => child),
    ),
    update: making([3, VARIADIC], (schema, key, f, ...args) =>
      updated(given(schema), [key], (old) => call(f, [old, ...args])),
    ),
    "update-in": making([3, VARIADIC], (schema, path, f, ...args) =>
      updated(given(schema), toArray(path), (old) => call(f, [old, ...args])),
    ),
  },
};
