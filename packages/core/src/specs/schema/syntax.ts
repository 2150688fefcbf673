import { excerpt } from "../../base/source.ts";
import { Closure } from "../../eval/closure.ts";
import { MapValue, OpenMap } from "../../values/map.ts";
import { Keyword, keyword, Sym } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { SetValue } from "../../values/set.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { placeOf } from "../place.ts";

// A Plumatic schema is plain data: a class, a regex, a map, a vector, a set, or one of these records.

/** The records of `schema.core`, with their fields. Programs read them, as in `(:vs Colour)`. */
export const RECORDS = {
  AnythingSchema: ["_"],
  EqSchema: ["v"],
  Isa: ["h", "parent"],
  EnumSchema: ["vs"],
  Predicate: ["p?", "pred-name"],
  Protocol: ["p"],
  Maybe: ["schema"],
  NamedSchema: ["schema", "name"],
  Either: ["schemas"],
  ConditionalSchema: ["preds-and-schemas", "error-symbol"],
  CondPre: ["schemas"],
  Constrained: ["schema", "postcondition", "post-name"],
  Both: ["schemas"],
  Recursive: ["derefable"],
  Atomic: ["schema"],
  Queue: ["schema"],
  RequiredKey: ["k"],
  OptionalKey: ["k"],
  One: ["schema", "optional?", "name"],
  Record: ["klass", "schema"],
  FnSchema: ["output-schema", "input-schemas"],
} as const;

export type RecordName = keyof typeof RECORDS;

const BY_CLASS = new Map(
  // `Object.keys` forgets the type of the keys.
  (Object.keys(RECORDS) as RecordName[]).map((name) => [`schema.core.${name}`, name]),
);

export function recordNameOf(value: Value): RecordName | undefined {
  return value instanceof MapValue && "userType" in value
    ? BY_CLASS.get(value.className)
    : undefined;
}

export function fieldOf(record: Value, name: string): Value {
  return record instanceof MapValue ? (record.entry(keyword(name))?.value ?? null) : null;
}

/** A map of which every key is known, and that is no record. */
export function isMapSchema(value: Value): value is MapValue {
  return value instanceof MapValue && !(value instanceof OpenMap) && !("userType" in value);
}

/** The one key that a key of a map schema names; undefined for a schema of the other keys. */
export function explicitKey(key: Value): { key: Value; required: boolean } | undefined {
  if (key instanceof Keyword) return { key, required: true };
  const record = recordNameOf(key);
  if (record !== "RequiredKey" && record !== "OptionalKey") return undefined;
  return { key: fieldOf(key, "k"), required: record === "RequiredKey" };
}

/** The name that `defschema` gave a schema. */
function nameOf(schema: Value): string | undefined {
  const name = fieldOf((isObj(schema) && schema.meta) || null, "name");
  return name instanceof Sym ? name.name : undefined;
}

const PREDICATE_NAMES = new Map([
  ["integer?", "Int"],
  ["keyword?", "Keyword"],
  ["symbol?", "Symbol"],
  ["string?", "Str"],
]);

const CONSTRUCTORS: Partial<Record<RecordName, string>> = {
  EqSchema: "eq",
  EnumSchema: "enum",
  Predicate: "pred",
  NamedSchema: "named",
  ConditionalSchema: "conditional",
  CondPre: "cond-pre",
  Atomic: "atom",
  RequiredKey: "required-key",
  OptionalKey: "optional-key",
  FnSchema: "=>",
};

const MAX_TEXT_DEPTH = 3;
const MAX_PARTS_TOLD = 6;

/** A schema for a message, much as `s/explain` gives it. */
export function textOf(schema: Value, depth = 0): string {
  const name = nameOf(schema);
  if (name !== undefined) return name;
  if (isUnknown(schema)) return schema.origin.name;
  const joined = (parts: readonly Value[]) => {
    if (depth >= MAX_TEXT_DEPTH) return "…";
    const told = parts.slice(0, MAX_PARTS_TOLD).map((part) => textOf(part, depth + 1));
    return [...told, ...(parts.length > MAX_PARTS_TOLD ? ["…"] : [])].join(" ");
  };
  const record = recordNameOf(schema);
  if (record === "AnythingSchema") return "Any";
  if (record) {
    const first = fieldOf(schema, record === "Predicate" ? "pred-name" : RECORDS[record][0]);
    const standard = record === "Predicate" && PREDICATE_NAMES.get(textOf(first, depth + 1));
    const isList = /^(?:vs|schemas)$/.test(RECORDS[record][0]);
    const parts = isList && isObj(first) ? [...(first.parts?.() ?? [])] : [first];
    return standard || `(${CONSTRUCTORS[record] ?? record.toLowerCase()} ${joined(parts)})`;
  }
  if (schema instanceof Vector) return `[${joined(schema.array)}]`;
  if (schema instanceof SetValue) return `#{${joined(schema.parts())}}`;
  if (isMapSchema(schema)) return `{${joined(schema.entries().flatMap((e) => [e.key, e.value]))}}`;
  if (schema instanceof Closure && schema.name === "fn")
    return excerpt(schema.template.node.span, 60);
  if (!isObj(schema)) return describe(schema, 60);
  return placeOf(schema, undefined).text.replace(/^java\.lang\./, "");
}
