import type { Model } from "../../library/model.ts";
import { pairsOf } from "../../reader/form.ts";
import {
  explicitKey,
  fieldOf,
  isMapSchema,
  recordNameOf,
  textOf,
} from "../../specs/schema/syntax.ts";
import { equals } from "../../values/equality.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, type MapValue, mapOf } from "../../values/map.ts";
import { spend } from "../../values/run.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core } from "../natives.ts";
import { anything, keywordSchema, made, requiredKey } from "./constructors.ts";

// schema-tools: the functions of maps, for map schemas. `:a` also finds `(s/optional-key :a)`.

function asMap(schema: Value): MapValue {
  if (schema === null) return EMPTY_MAP;
  if (!isMapSchema(schema)) throw UNDECIDED;
  spend(schema.count >> 2);
  return schema;
}

function bare(key: Value): Value {
  const explicit = explicitKey(key);
  return explicit ? explicit.key : key;
}

/** The key as the schema spells it. */
function spelt(schema: MapValue, key: Value): Value {
  const spellings = [key, made("OptionalKey", key), requiredKey(key), bare(key)];
  return spellings.find((spelling) => schema.entry(spelling)) ?? key;
}

/** A schema that has changed no longer has its name. */
const anonymous = (schema: MapValue) => schema.withMeta(null);

const without = (schema: MapValue, key: Value) => anonymous(schema.dissoc(spelt(schema, key)));

const replacing = (schema: MapValue, key: Value, value: Value) =>
  without(schema, key).assoc(key, value);

function updateIn(
  schema: Value,
  [key, ...path]: readonly Value[],
  change: (old: Value) => Value,
): Value {
  if (key === undefined) throw UNDECIDED;
  const map = asMap(schema);
  const own = spelt(map, key);
  const old = map.entry(own)?.value ?? null;
  return anonymous(map.assoc(own, path.length > 0 ? updateIn(old, path, change) : change(old)));
}

function getIn(schema: Value, path: Value, otherwise: Value = null): Value {
  let found: Value | undefined = schema;
  for (const key of items(path)) {
    const map = asMap(found);
    found = map.entry(spelt(map, key))?.value;
    if (found === undefined) return otherwise;
  }
  return found;
}

/** A map that is left empty goes too. */
function dissocIn(schema: Value, [key, ...path]: readonly Value[]): MapValue {
  if (key === undefined) throw UNDECIDED;
  const map = asMap(schema);
  if (path.length === 0) return without(map, key);
  const inner = map.entry(spelt(map, key))?.value;
  if (inner === undefined) return map;
  const left = dissocIn(inner, path);
  return left.count > 0 ? anonymous(map.assoc(spelt(map, key), left)) : without(map, key);
}

/** The records that hold no other schema. */
const LEAF = /^(?:AnythingSchema|EqSchema|Isa|EnumSchema|Predicate|Protocol)$/;

/** Changes the maps in a schema at any depth. What is under other records than `maybe` is unknown. */
function everyMap(change: (map: MapValue) => Value): NativeDefinition {
  const walk = (schema: Value): Value => {
    spend(1);
    const record = recordNameOf(schema);
    if (record === "Maybe") return made(record, walk(fieldOf(schema, "schema")));
    if (schema instanceof Vector) return new Vector(schema.array.map(walk));
    if (isMapSchema(schema))
      return change(mapOf(schema.entries().map(({ key, value }) => [key, walk(value)])));
    const isLeaf = record ? LEAF.test(record) : !(kindOf(schema) & Kind.coll);
    return isLeaf ? schema : new Unknown(Kind.any, { cause: "spec", name: textOf(schema) });
  };
  return { arity: 1, call: walk };
}

function isAmong(keys: Value): (key: Value) => boolean {
  const wanted = Array.from(items(keys), bare);
  return (key) => wanted.some((one) => equals(one, bare(key)));
}

function respelt(schema: Value, spell: (key: Value) => Value, keys: Value = null): Value {
  const isChosen = keys === null ? () => true : isAmong(keys);
  const spelling = (key: Value) => (explicitKey(key) && isChosen(key) ? spell(bare(key)) : key);
  return mapOf(
    asMap(schema)
      .entries()
      .map(({ key, value }) => [spelling(key), value]),
  );
}

function respelling(spell: (key: Value) => Value): NativeDefinition {
  return { arity: [1, 2], returns: Kind.map, call: (schema, keys) => respelt(schema, spell, keys) };
}

const optionalKey = (key: Value) => made("OptionalKey", key);

/** Versions differ in which other keys they let in, so gra lets in any. */
function opened(schema: MapValue): Value {
  const listed = schema.entries().filter(({ key }) => explicitKey(key));
  return mapOf([
    ...listed.map(({ key, value }): [Value, Value] => [key, value]),
    [anything(), anything()],
  ]);
}

function merge(...schemas: Value[]): Value {
  if (schemas.every((schema) => schema === null)) return null;
  const [first = EMPTY_MAP, ...others] = schemas.map(asMap);
  const entries = others.flatMap((other) => other.entries());
  return entries.reduce((merged, { key, value }) => replacing(merged, key, value), first);
}

const from = (least: number) => [least, Number.POSITIVE_INFINITY] as const;

const anyKeys = () => mapOf([[anything(), anything()]]);

const anyKeywordKeys = () => mapOf([[keywordSchema(), anything()]]);

/** These add to a schema what validation does not look at. */
const documented: NativeDefinition = { arity: from(1), lenient: true, call: (schema) => schema };

export const schemaToolsModels: readonly Model[] = [
  {
    namespaces: ["schema-tools.core"],
    values: { AnyKeys: anyKeys, AnyKeywordKeys: anyKeywordKeys },
    functions: {
      "any-keys": { arity: 0, call: anyKeys },
      "any-keyword-keys": {
        arity: from(0),
        call: (...schemas) => core("merge", anyKeywordKeys(), ...schemas),
      },
      "dissoc-in": { arity: 2, call: (schema, path) => dissocIn(schema, [...items(path)]) },
      "open-schema": everyMap(opened),
      "optional-keys-schema": everyMap((map) => respelt(map, optionalKey)),
      default: documented,
      assoc: {
        arity: (count) => count % 2 === 1,
        lenient: true,
        call: (schema, ...entries) =>
          pairsOf(entries).reduce((map, [key, value]) => replacing(map, key, value), asMap(schema)),
      },
      dissoc: {
        arity: from(1),
        call: (schema, ...keys) => keys.reduce<MapValue>(without, asMap(schema)),
      },
      "select-keys": {
        arity: 2,
        returns: Kind.map,
        call(schema, keys) {
          const isChosen = isAmong(keys);
          const chosen = asMap(schema)
            .entries()
            .filter(({ key }) => isChosen(key));
          return mapOf(chosen.map(({ key, value }) => [key, value]));
        },
      },
      "get-in": { arity: [2, 3], call: getIn },
      "assoc-in": {
        arity: 3,
        call: (schema, path, value) => updateIn(schema, [...items(path)], () => value),
      },
      "update-in": {
        arity: from(3),
        call: (schema, path, change, ...args) =>
          updateIn(schema, [...items(path)], (old) => call(change, [old, ...args])),
      },
      update: {
        arity: from(3),
        call: (schema, key, change, ...args) =>
          updateIn(schema, [key], (old) => call(change, [old, ...args])),
      },
      merge: { arity: from(0), call: merge },
      "optional-keys": respelling(optionalKey),
      "required-keys": respelling(requiredKey),
      schema: documented,
      "schema-with-description": documented,
    },
    // These walk or extend the library's protocols, which gra's schemas do not implement.
    otherFunctions: ["select-schema", "schema-value"],
  },
  {
    namespaces: ["ring.swagger.json-schema", "ring.swagger.schema"],
    functions: { describe: documented, field: documented },
  },
  { namespaces: ["compojure.api.sweet"], functions: { describe: documented } },
];
