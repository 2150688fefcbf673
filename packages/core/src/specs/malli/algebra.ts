import { VarRef } from "../../eval/var.ts";
import { equals } from "../../values/equality.ts";
import { Fn } from "../../values/fn.ts";
import { EMPTY_MAP, MapValue, mapOf } from "../../values/map.ts";
import { Keyword, keyword, symbol } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { UNDECIDED, undecided } from "../../values/signals.ts";
import { isUnknown, truthy } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { registrationsOf } from "../registry.ts";
import {
  propertyOf,
  Schema,
  type SchemaEntry,
  type SchemaNode,
  SchemaType,
  type Written,
} from "./schema.ts";
import { entriesOf, localDefinition, nodeOf, typeNameOf } from "./syntax.ts";
import { builtInTypes, schemaOf } from "./translate.ts";

// Schemas computed from schemas. Each function throws `UNDECIDED` where it cannot see its operands.

/** Names followed to reach a schema. It ends a cycle of names. */
const MAX_HOPS = 32;

const ENTRY_TYPES = new Set([":map", ":multi", ":orn", ":andn", ":catn", ":altn"]);
const VALUE_TYPES = new Set(":enum := :not= :> :>= :< :<= :re :fn :ref".split(" "));
const COMPUTED_TYPES = new Set([":merge", ":union", ":select-keys"]);

export function typeOf(node: SchemaNode): string {
  return typeNameOf(node.head) ?? "";
}

/** What the children of a node are. */
export function contentOf(node: SchemaNode): "entries" | "values" | "schemas" {
  const type = typeOf(node);
  if (!builtInTypes().has(type) && node.children.length > 0) throw UNDECIDED;
  if (type === ":select-keys") throw UNDECIDED;
  if (ENTRY_TYPES.has(type)) return "entries";
  return VALUE_TYPES.has(type) ? "values" : "schemas";
}

export function knownEntries(node: SchemaNode): SchemaEntry[] {
  const entries = contentOf(node) === "entries" ? entriesOf(node) : undefined;
  if (!entries) throw UNDECIDED;
  return entries;
}

function definitionOf(name: Value, node: SchemaNode): Written {
  const { scope } = node;
  if (name instanceof VarRef) return { data: name.deref(), scope };
  const local = isUnknown(name) ? name : localDefinition(name, scope);
  if (local !== undefined) return { data: local, scope };
  const [only, other] = name instanceof Keyword ? registrationsOf("malli", name.text()) : [];
  if (!only || other) throw UNDECIDED;
  return { data: only.value, scope: undefined };
}

/** What a name, `:ref`, `:schema` or `:merge` stands for; undefined for any other schema. */
export function dereferenced(written: Written): Written | undefined {
  const node = nodeOf(written);
  const type = typeOf(node);
  const [child] = node.children;
  if (COMPUTED_TYPES.has(type)) return computed(node);
  if (type === ":ref" && child) return definitionOf(child.data, node);
  if (type === ":schema" || type === ":malli.core/schema") return child;
  return builtInTypes().has(type) ? undefined : definitionOf(node.head, node);
}

export function fullyDereferenced(written: Written): Written {
  let current = written;
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    spend(10);
    const next = dereferenced(current);
    if (!next) return current;
    current = next;
  }
  throw UNDECIDED;
}

/** A new schema. Its parts are schema objects, so that each keeps its own registries. */
export function built(
  head: Value,
  properties: MapValue | null,
  children: readonly Value[],
): Written {
  const [first] = children;
  const needsSlot = first === null || first instanceof MapValue;
  const slot = properties?.count ? [properties] : needsSlot ? [null] : [];
  const alone = slot.length === 0 && children.length === 0;
  return { data: alone ? head : new Vector([head, ...slot, ...children]), scope: undefined };
}

export function withEntries(node: SchemaNode, entries: readonly SchemaEntry[]): Written {
  const children = entries.map(({ key, properties, schema }) => {
    return new Vector([key, ...(properties?.count ? [properties] : []), schemaOf(schema)]);
  });
  return built(node.head, node.properties, children);
}

/** The same node, with each of its schemas replaced. */
export function mapped(node: SchemaNode, change: (child: Written) => Written): Written {
  const content = contentOf(node);
  if (content === "entries") {
    const entries = knownEntries(node);
    return withEntries(
      node,
      entries.map((entry) => ({ ...entry, schema: change(entry.schema) })),
    );
  }
  const children = node.children.map((child) =>
    content === "values" ? child.data : schemaOf(change(child)),
  );
  return { ...built(node.head, node.properties, children), scope: node.scope };
}

/** What `m/form` gives: plain data, with no schema object in it. */
export function formOf(data: Value): Value {
  spend(1);
  if (data instanceof Schema) return formOf(data.written.data);
  if (data instanceof SchemaType) return data.head;
  if (data instanceof Fn) return symbol(typeNameOf(data) ?? undecided());
  if (!(data instanceof Vector || data instanceof MapValue)) return data;
  const node = nodeOf({ data, scope: undefined });
  const registry = propertyOf(node, "registry");
  const properties =
    registry instanceof MapValue
      ? (node.properties ?? EMPTY_MAP).assoc(
          keyword("registry"),
          mapOf(registry.items().map(({ key, value }) => [key, formOf(value)])),
        )
      : node.properties;
  const content = contentOf(node);
  const children = node.children.map(({ data: child }) => {
    if (content === "values") return child;
    return content === "schemas" ? formOf(child) : entryForm(child);
  });
  return built(formOf(node.head), properties, children).data;
}

function entryForm(entry: Value): Value {
  if (!(entry instanceof Vector) || entry.count < 2) return entry;
  const [key = null, second = null, third] = entry.array;
  if (third === undefined)
    return second instanceof MapValue ? entry : new Vector([key, formOf(second)]);
  return new Vector([key, ...(second === null ? [] : [second]), formOf(third)]);
}

function joinedProperties(first: MapValue | null, second: MapValue | null): MapValue | null {
  if (!first || !second) return first ?? second;
  return second.items().reduce((all, { key, value }) => all.assoc(key, value), first);
}

export function withOptional(entry: SchemaEntry, optional: boolean): SchemaEntry {
  const [properties, flag] = [entry.properties ?? EMPTY_MAP, keyword("optional")];
  return {
    ...entry,
    properties: optional ? properties.assoc(flag, true) : properties.dissoc(flag),
  };
}

/** A merge lets the later schema win where the two differ; a union accepts either. */
export type Blend = "merge" | "union";

export function blended(blend: Blend, earlier: Written, later: Written): Written {
  const [left, right] = [fullyDereferenced(earlier), fullyDereferenced(later)];
  const [a, b] = [nodeOf(left), nodeOf(right)];
  if (blend === "merge" && typeOf(a) === ":multi") {
    return mapped(a, (branch) => blended(blend, branch, right));
  }
  if (blend === "merge" && typeOf(b) === ":multi") {
    return mapped(b, (branch) => blended(blend, left, branch));
  }
  const types = [typeOf(a), typeOf(b)];
  if (types.every((type) => type === ":map")) return blendedMaps(blend, a, b);
  if (types.every((type) => type === ":map" || type === ":and")) {
    const sides = [left, right].map((side) => {
      const node = nodeOf(side);
      return typeOf(node) === ":and" ? node : { properties: null, children: [side] };
    });
    const [first, second] = sides.map(({ children }) => children[0]);
    if (!first || !second) throw UNDECIDED;
    const parts = [
      blended(blend, first, second),
      ...sides.flatMap((side) => side.children.slice(1)),
    ];
    const properties = sides.map((side) => side.properties).reduce(joinedProperties);
    return built(keyword("and"), properties, parts.map(schemaOf));
  }
  if (blend === "merge" || equals(formOf(left.data), formOf(right.data))) return right;
  return built(keyword("or"), null, [schemaOf(left), schemaOf(right)]);
}

function blendedMaps(blend: Blend, a: SchemaNode, b: SchemaNode): Written {
  const entries = knownEntries(a);
  const isOptional = (entry: SchemaEntry) => truthy(propertyOf(entry, "optional"));
  for (const entry of knownEntries(b)) {
    spend(entries.length);
    const at = entries.findIndex(({ key }) => equals(key, entry.key));
    const old = entries[at];
    if (!old) {
      entries.push(entry);
      continue;
    }
    const properties = joinedProperties(old.properties, entry.properties);
    const schema = blended(blend, old.schema, entry.schema);
    const optional = isOptional(entry) || (blend === "union" && isOptional(old));
    entries[at] = withOptional({ key: old.key, properties, schema }, optional);
  }
  return withEntries({ ...a, properties: joinedProperties(a.properties, b.properties) }, entries);
}

export function withChangedEntries(
  written: Written,
  change: (all: SchemaEntry[]) => SchemaEntry[],
): Written {
  const node = nodeOf(fullyDereferenced(written));
  return withEntries(node, change(knownEntries(node)));
}

export function isAmong(keys: Value): (entry: SchemaEntry) => boolean {
  const all = toArray(keys);
  return (entry) => all.some((key) => equals(key, entry.key));
}

/** The schema that a `:merge`, `:union` or `:select-keys` node describes. */
export function computed(node: SchemaNode): Written {
  const [first, ...others] = node.children;
  if (!first) throw UNDECIDED;
  if (typeOf(node) === ":select-keys") {
    return withChangedEntries(first, (all) => all.filter(isAmong(others[0]?.data ?? null)));
  }
  const blend = typeOf(node) === ":union" ? "union" : "merge";
  return others.reduce((all, next) => blended(blend, all, next), first);
}
