import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { type Form, isMap, keywordOf, pairsOf } from "../../reader/form.ts";
import { SchemaType } from "../../specs/malli/schema.ts";
import { localDefinition } from "../../specs/malli/syntax.ts";
import { builtInTypes, schemaOf } from "../../specs/malli/translate.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { keyword, symbol } from "../../values/names.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Model } from "../model.ts";

// A registry is modelled as the map of its schemas: an open map if part of it cannot be seen.

export const UTILITY_TYPES = [":merge", ":union", ":select-keys"];

export function typeRegistry(accepts: (name: string) => boolean): MapValue {
  const names = [...builtInTypes().keys()].filter((name) => name !== "#regex" && accepts(name));
  const heads = names.map((name) => (name.startsWith(":") ? keyword(name.slice(1)) : symbol(name)));
  return mapOf(heads.map((head) => [head, new SchemaType(head)]));
}

export function defaultSchemas(): MapValue {
  return typeRegistry((name) => !UTILITY_TYPES.includes(name));
}

function unseen(): Unknown {
  return new Unknown(Kind.any, { cause: "state", name: "a Malli registry" });
}

function isSeenWhole(registry: Value): boolean {
  return registry === null || (registry instanceof MapValue && !(registry instanceof OpenMap));
}

/** The first registry that has a name wins. */
function composite(...registries: Value[]): Value {
  const maps = registries.filter((registry) => registry instanceof MapValue);
  const known = mapOf(
    maps
      .toReversed()
      .flatMap((map) => map.entries().map(({ key, value }) => [key, value] as const)),
  );
  if (registries.every(isSeenWhole)) return known;
  return new OpenMap(known, { complete: false, unlisted: unseen });
}

function ownSchemas(registry: Value): Value {
  if (!(registry instanceof MapValue)) return registry === null ? EMPTY_MAP : unseen();
  const entries = registry.entries().filter(({ value }) => !(value instanceof SchemaType));
  return mapOf(entries.map(({ key, value }) => [key, value]));
}

function registration(place: Form, name: Form, form: Form): Form {
  const build = at(place);
  const key = keywordOf(name);
  const schema = build.native(
    "malli.core/schema",
    (data) => schemaOf({ data, form, scope: undefined }),
    [form],
  );
  if (key) return build.register("malli", key.text(), schema);
  return build.register("malli", null, build.collection("map", [name, schema]));
}

/** A map that is written out keeps the place of each schema. */
function registrations(place: Form, registry: Form): Form[] {
  const build = at(place);
  const pairs = isMap(registry) ? pairsOf(registry.items) : undefined;
  if (pairs) return pairs.map(([name, form]) => registration(form, name, form));
  const part = (take: (value: Value) => Value, form: Form) =>
    build.register("malli", null, build.native("malli.registry/schemas", take, [form]));
  // The second registration is an Unknown if there may be more schemas than the first one holds.
  const remainder = (value: Value) => (isSeenWhole(value) ? EMPTY_MAP : unseen());
  return [part(ownSchemas, registry), part(remainder, registry)];
}

const register: Macro = (args, call) => {
  const [name, form] = args;
  if (!name || !form || args.length > 2)
    throw new Malformed(call, "register! takes a name and a schema.");
  return registration(call, name, form);
};

const registerAll: Macro = (args, call) =>
  at(call).call("do", ...args.flatMap((registry) => registrations(call, registry)));

function lookUp(registry: Value, name: Value): Value {
  if (!(registry instanceof MapValue)) throw UNDECIDED;
  return localDefinition(name, { registry, outer: undefined }) ?? null;
}

const same: NativeDefinition = { arity: 1, call: (registry) => registry };
const hidden = (arity: number): NativeDefinition => ({ arity, lenient: true, call: unseen });

export const registryModels: readonly Model[] = [
  {
    namespaces: ["malli.registry"],
    macros: { "set-default-registry!": registerAll },
    functions: {
      registry: same,
      "simple-registry": same,
      "fast-registry": same,
      schemas: same,
      schema: { arity: 2, call: lookUp },
      "composite-registry": { arity: [0, Infinity], lenient: true, call: composite },
      "var-registry": { arity: 0, call: () => EMPTY_MAP },
      "mutable-registry": hidden(1),
      "dynamic-registry": hidden(0),
      "lazy-registry": { arity: 2, lenient: true, call: (first) => composite(first, unseen()) },
    },
  },
  {
    namespaces: ["com.fulcrologic.guardrails.malli.registry"],
    macros: { "register!": register, "merge-schemas!": registerAll },
    // Names that no local registry holds are looked for in the project's, which is this one.
    values: { registry: defaultSchemas },
  },
];
