import { at } from "../../expand/build.ts";
import {
  built,
  contentOf,
  dereferenced,
  formOf,
  fullyDereferenced,
  knownEntries,
  typeOf,
} from "../../specs/malli/algebra.ts";
import { fromAst } from "../../specs/malli/ast.ts";
import { COMPOSITE_TYPES } from "../../specs/malli/composites.ts";
import { SCALAR_TYPES } from "../../specs/malli/scalars.ts";
import { Schema, type SchemaNode, type Written } from "../../specs/malli/schema.ts";
import { SEQUENCE_TYPES } from "../../specs/malli/sequences.ts";
import { nodeOf } from "../../specs/malli/syntax.ts";
import { builtInTypes, schemaOf, translate } from "../../specs/malli/translate.ts";
import type { Spec } from "../../specs/spec.ts";
import { validity } from "../../specs/validity.ts";
import { Throwable } from "../../values/errors.ts";
import { Native, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { equality, isUnknown, truthy, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Model } from "../model.ts";
import { toAst } from "./ast.ts";
import { defaultSchemas, typeRegistry, UTILITY_TYPES } from "./registry.ts";

const INVALID = keyword("malli.core/invalid");

/** A schema argument, read in the registry of the call's options. */
export function given(data: Value, options: Value = null): Written {
  // With a function checker, Malli tests functions on samples.
  const checker = get(options, keyword("malli.core/function-checker"));
  if (checker !== null && !isUnknown(options)) throw UNDECIDED;
  const registry = get(options, keyword("registry"));
  return { data, scope: registry === null ? undefined : { registry, outer: undefined } };
}

function specFor(data: Value, options: Value = null): Spec {
  return translate(given(data, options));
}

function unknown(kind: Kind): Unknown {
  return new Unknown(kind, { cause: "open", name: "Malli's explanation" });
}

function explanation(spec: Spec, value: Value): Value {
  const valid = validity(spec, value);
  if (valid === true) return null;
  if (isUnknown(valid)) {
    const result = valid.derive(Kind.map | Kind.nil, [value]);
    result.onDecided = (failed) => valid.narrow(failed ? Kind.false : Kind.true);
    return result;
  }
  return mapOf([
    [keyword("schema"), unknown(Kind.object)],
    [keyword("value"), value],
    [keyword("errors"), unknown(Kind.sequential)],
  ]);
}

function parse(spec: Spec, value: Value): Value {
  if (validity(spec, value) !== false) throw UNDECIDED;
  return INVALID;
}

/** A guard: the author meant to refuse the value. */
function asserted(spec: Spec, value: Value): Value {
  if (truthy(validity(spec, value))) return value;
  const error = new Throwable(
    "clojure.lang.ExceptionInfo",
    ":malli.core/coercion",
    unknown(Kind.map),
  );
  throw new Thrown(error, "deliberate", run.site, run.stack);
}

type Use = (spec: Spec, value: Value) => Value;

function direct(use: Use, returns: Kind): NativeDefinition {
  const call = (data: Value, value: Value, options: Value) => use(specFor(data, options), value);
  return { arity: [2, 3], lenient: true, returns, call };
}

function compiled(name: string, use: Use, returns: Kind, most = 1): NativeDefinition {
  const call = (data: Value, options: Value) => {
    const spec = specFor(data, options);
    return new Native(name, {
      arity: [1, most],
      lenient: true,
      returns,
      call: (value) => use(spec, value),
    });
  };
  return { arity: [1, 2], lenient: true, returns: Kind.fn, call };
}

function reading(read: (written: Written) => Value, returns: Kind = Kind.any): NativeDefinition {
  return { arity: [1, 2], returns, call: (data, options) => read(given(data, options)) };
}

/** The parts of a name depend on how it was registered. */
export function builtInNode(written: Written): SchemaNode {
  const node = nodeOf(written);
  const type = typeOf(node);
  if (!builtInTypes().has(type) || type === "#regex") throw UNDECIDED;
  return node;
}

export function childrenOf(node: SchemaNode): Value[] {
  const content = contentOf(node);
  if (content === "entries") {
    return knownEntries(node).map(
      ({ key, properties, schema }) => new Vector([key, properties, schemaOf(schema)]),
    );
  }
  return node.children.map((child) => (content === "values" ? child.data : schemaOf(child)));
}

function children(written: Written): Value {
  const all = childrenOf(builtInNode(written));
  if (all.length === 0) throw UNDECIDED;
  return new Vector(all);
}

function properties(written: Written): Value {
  const found = builtInNode(written).properties;
  return found?.count ? found : null;
}

function intoSchema(type: Value, props: Value, parts: Value, options: Value): Value {
  const { data } = built(type, props instanceof MapValue ? props : null, toArray(parts));
  return schemaOf(given(data, options));
}

/** A custom type is understood where it is no more than a predicate. */
function simpleSchema(definition: Value): Value {
  const [test, ...others] = ["pred", "compile", "property-pred"].map((name) =>
    get(definition, keyword(name)),
  );
  if (!test || others.some((other) => other !== null)) throw UNDECIDED;
  return schemaOf(given(new Vector([keyword("fn"), test])));
}

const COMPARATORS = [":>", ":>=", ":<", ":<=", ":=", ":not="];
const isScalar = (name: string) => name.startsWith(":") && name in SCALAR_TYPES;

const EXPLANATION = Kind.map | Kind.nil;
const someTypes = (accepts: (name: string) => boolean): NativeDefinition => ({
  arity: 0,
  call: () => typeRegistry(accepts),
});

export const malliCore: Model = {
  namespaces: ["malli.core"],
  functions: {
    validate: direct(validity, Kind.boolean),
    validator: compiled("a Malli validator", validity, Kind.boolean),
    explain: direct(explanation, EXPLANATION),
    explainer: compiled("a Malli explainer", explanation, EXPLANATION, 3),
    parse: direct(parse, Kind.any),
    parser: compiled("a Malli parser", parse, Kind.any),
    schema: reading(schemaOf, Kind.object),
    "function-schema": reading(schemaOf, Kind.object),
    "schema?": { arity: 1, returns: Kind.boolean, call: (value) => value instanceof Schema },
    "into-schema": { arity: [3, 4], returns: Kind.object, call: intoSchema },
    "from-ast": reading((written) => schemaOf({ ...written, data: fromAst(written.data) })),
    form: reading(({ data }) => formOf(data)),
    type: reading((written) => formOf(builtInNode(written).head)),
    properties: reading(properties, Kind.map | Kind.nil),
    children: reading(children),
    deref: reading((written) => schemaOf(dereferenced(written) ?? written), Kind.object),
    "deref-all": reading((written) => schemaOf(fullyDereferenced(written)), Kind.object),
    "-invalid?": { arity: 1, lenient: true, call: (value) => equality(value, INVALID) },
    "default-schemas": { arity: 0, call: defaultSchemas },
    "predicate-schemas": someTypes((name) => !name.startsWith(":")),
    "comparator-schemas": someTypes((name) => COMPARATORS.includes(name)),
    "type-schemas": someTypes((name) => isScalar(name) && !COMPARATORS.includes(name)),
    "sequence-schemas": someTypes((name) => name in SEQUENCE_TYPES),
    "base-schemas": someTypes((name) => name in COMPOSITE_TYPES && !UTILITY_TYPES.includes(name)),
    "class-schemas": someTypes(() => false),
    "-simple-schema": { arity: 1, returns: Kind.object, call: simpleSchema },
    ast: reading(toAst, Kind.map),
    decode: { arity: [3, 4] },
    encode: { arity: [3, 4] },
    decoder: { arity: [2, 3], returns: Kind.fn },
    encoder: { arity: [2, 3], returns: Kind.fn },
    unparse: { arity: [2, 3] },
  },
  values: { "default-registry": defaultSchemas },
  macros: {
    assert: (args, call) =>
      at(call).native(
        "malli.core/assert",
        (data, value = null, options = null) => asserted(specFor(data, options), value),
        args,
      ),
  },
};
