import { at } from "../../expand/build.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { classValue } from "../../library/java/classes.ts";
import type { Functions, Macros, Model } from "../../library/model.ts";
import { recordOf } from "../../library/polymorphism/record.ts";
import { type Form, itemsOf, pairsOf, symbolText } from "../../reader/form.ts";
import { coreFunction } from "../../specs/predicates.ts";
import {
  explicitKey,
  fieldOf,
  RECORDS,
  type RecordName,
  recordNameOf,
  textOf,
} from "../../specs/schema/syntax.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword, keyword, symbol } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { list } from "../../values/seq.ts";
import { setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isObj, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core } from "../natives.ts";

// The functions of `schema.core` that make schemas, and that take them apart.

export function made(name: RecordName, ...fields: Value[]): Value {
  const type = { className: `schema.core.${name}`, fields: RECORDS[name], implementations: [] };
  return recordOf(type, fields);
}

export const anything = () => made("AnythingSchema", null);

const standard = (name: string) => made("Predicate", coreFunction(name), symbol(name));

export const keywordSchema = () => standard("keyword?");

function hostClass(onJvm: string, inScript: () => Value): () => Value {
  return () => (run.platform === "clj" ? classValue(onJvm) : inScript());
}

/** A schema that held an Unknown could be no key of a map, so a predicate's name is always known. */
const nameFor = (test: Value) => symbol(textOf(test));

export const SCHEMAS: Model["values"] = {
  Any: anything,
  Int: () => standard("integer?"),
  Keyword: keywordSchema,
  Symbol: () => standard("symbol?"),
  Str: hostClass("java.lang.String", () => standard("string?")),
  Bool: hostClass("java.lang.Boolean", () => classValue("js/Boolean")),
  Num: hostClass("java.lang.Number", () => classValue("js/Number")),
  Inst: hostClass("java.util.Date", () => classValue("js/Date")),
  Regex: hostClass("java.util.regex.Pattern", () => classValue("js/RegExp")),
  Uuid: hostClass("java.util.UUID", () => standard("uuid?")),
};

const ANY_COUNT = [0, Number.POSITIVE_INFINITY] as const;

/** A schema may hold one that gra cannot see, and still say something. */
function maker(arity: NativeDefinition["arity"], call: (...args: Value[]) => Value) {
  return { arity, lenient: true, returns: Kind.map, call } as const;
}

function conditional(...args: Value[]): Value {
  if (args.length < 2) throw UNDECIDED;
  const clauses = pairsOf(args).map(
    ([test, schema]) =>
      new Vector([test === keyword("else") ? coreFunction("any?") : test, schema]),
  );
  return made(
    "ConditionalSchema",
    new Vector(clauses),
    args.length % 2 ? (args.at(-1) ?? null) : null,
  );
}

const one = (schema: Value, name: Value) => made("One", schema, false, name);

const inMeta = (key: string): NativeDefinition => ({
  arity: 1,
  call: (schema) => core("get", (isObj(schema) && schema.meta) || null, keyword(key)),
});

export const constructorFunctions: Functions = {
  eq: maker(1, (value) => made("EqSchema", value)),
  enum: maker(ANY_COUNT, (...values) => made("EnumSchema", setOf(values))),
  isa: maker([1, 2], (...args) => made("Isa", args.at(-2) ?? null, args.at(-1) ?? null)),
  pred: maker([1, 2], (test, name = nameFor(test)) => made("Predicate", test, name)),
  maybe: maker(1, (schema) => made("Maybe", schema)),
  named: maker(2, (schema, name) => made("NamedSchema", schema, name)),
  either: maker(ANY_COUNT, (...schemas) => made("Either", list(schemas))),
  both: maker(ANY_COUNT, (...schemas) => made("Both", list(schemas))),
  "cond-pre": maker(ANY_COUNT, (...schemas) => made("CondPre", list(schemas))),
  conditional: maker(ANY_COUNT, conditional),
  if: maker(3, (test, then, otherwise) => conditional(test, then, keyword("else"), otherwise)),
  constrained: maker([2, 3], (schema, test, name = nameFor(test)) =>
    made("Constrained", schema, test, name),
  ),
  recursive: maker(1, (variable) => made("Recursive", variable)),
  atom: maker(1, (schema) => made("Atomic", schema)),
  queue: maker(1, (schema) => made("Queue", schema)),
  one: maker(2, one),
  optional: maker(2, (schema, name) => made("One", schema, true, name)),
  pair: {
    ...maker(4, (a, first, b, second) => new Vector([one(a, first), one(b, second)])),
    returns: Kind.vector,
  },
  "optional-key": maker(1, (key) => made("OptionalKey", key)),
  "required-key": { arity: 1, call: requiredKey },
  "optional-key?": {
    arity: 1,
    returns: Kind.boolean,
    call: (key) => recordNameOf(key) === "OptionalKey",
  },
  "required-key?": {
    arity: 1,
    returns: Kind.boolean,
    call: (key) => explicitKey(key)?.required === true,
  },
  "specific-key?": {
    arity: 1,
    returns: Kind.boolean,
    call: (key) => explicitKey(key) !== undefined,
  },
  "explicit-schema-key": {
    arity: 1,
    call(key) {
      if (!explicitKey(key)) throw UNDECIDED;
      return key instanceof Keyword ? key : fieldOf(key, "k");
    },
  },
  "schema-with-name": { arity: 2, call: (schema, name) => withMeta(schema, { name }) },
  "schema-name": inMeta("name"),
  "schema-ns": inMeta("ns"),
};

export function requiredKey(key: Value): Value {
  return key instanceof Keyword ? key : made("RequiredKey", key);
}

export function withMeta(schema: Value, entries: Record<string, Value>): Value {
  if (!isObj(schema) || !schema.withMeta) throw UNDECIDED;
  const added = Object.entries(entries).flatMap(([key, value]) => [keyword(key), value]);
  return schema.withMeta(core("assoc", schema.meta ?? null, ...added));
}

function functionSchema(place: Form, output: Form, inputs: readonly Form[]): Form {
  const build = at(place);
  const schemas = inputs.filter((form) => symbolText(form) !== "&");
  const make = (result: Value, given: Value) => made("FnSchema", result, given);
  return build.native("schema.core/=>", make, [output, build.vector(...schemas)]);
}

export const constructorMacros: Macros = {
  "=>"([output, ...inputs], call) {
    if (!output) throw malformed(call, "the schema of the result");
    return functionSchema(call, output, inputs);
  },
  "=>*"([output, ...arities], call) {
    if (!output) throw malformed(call, "the schema of the result");
    return functionSchema(call, output, arities.flatMap(itemsOf));
  },
  protocol([protocol], call) {
    if (!protocol) throw malformed(call, "a protocol");
    return at(call).native("schema.core/protocol", (value) => made("Protocol", value), [protocol]);
  },
  record([type, fields], call) {
    if (!type || !fields) throw malformed(call, "a class and a map schema");
    return at(call).native("schema.core/record", (...args) => made("Record", ...args), [
      type,
      fields,
    ]);
  },
};
