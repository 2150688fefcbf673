import { VarRef } from "../../eval/var.ts";
import { isVector } from "../../reader/form.ts";
import { Fn } from "../../values/fn.ts";
import { MapValue, OpenMap } from "../../values/map.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { fromAst } from "./ast.ts";
import {
  propertyOf,
  type RegistryScope,
  Schema,
  type SchemaEntry,
  type SchemaNode,
  SchemaType,
  type Written,
} from "./schema.ts";

/** The items of a vector, each with its own form where the vector was written out. */
function partsOf({ data, form }: Written, scope: RegistryScope | undefined): Written[] {
  if (!(data instanceof Vector)) return [];
  spend(data.count);
  const forms = isVector(form) && form.items.length === data.count ? form.items : [];
  return data.array.map((item, i) => ({ data: item, scope, form: forms[i] }));
}

export function nodeOf(written: Written): SchemaNode {
  const { data, scope: outer } = written;
  if (data instanceof Schema) return nodeOf(data.written);
  if (data instanceof MapValue) return nodeOf({ data: fromAst(data), scope: outer });
  if (!(data instanceof Vector))
    return { head: data, properties: null, children: [], scope: outer };
  const second = data.at(1);
  const properties = second instanceof MapValue ? second : null;
  const registry = propertyOf({ properties }, "registry");
  const scope = registry === null ? outer : { registry, outer };
  const children = partsOf(written, scope).slice(properties || second === null ? 2 : 1);
  return { head: data.at(0) ?? null, properties, children, scope };
}

/** `map`, `int?` and so on: how the tables of Malli's own types know a head. */
export function typeNameOf(head: Value): string | undefined {
  if (head instanceof SchemaType) return typeNameOf(head.head);
  if (head instanceof Keyword) return head.text();
  if (head instanceof Sym) return head.full;
  if (head instanceof Regex) return "#regex";
  const isCore = head instanceof Fn && head.name.startsWith("clojure.core/");
  return isCore ? head.name.slice("clojure.core/".length) : undefined;
}

/** What may stand alone in a `:map`, as both the key and the name of its schema. */
export function isReference(value: Value): boolean {
  const named = value instanceof Keyword || value instanceof Sym;
  return typeof value === "string" || value instanceof VarRef || (named && value.ns !== null);
}

/** What a local registry holds under a name; an Unknown if one that gra cannot see may hold it. */
export function localDefinition(name: Value, scope: RegistryScope | undefined): Value | undefined {
  for (let at = scope; at; at = at.outer) {
    spend(1);
    const { registry } = at;
    if (!(registry instanceof MapValue)) return isUnknown(registry) ? registry : undefined;
    const found = registry instanceof OpenMap ? registry.lookup(name) : registry.entry(name)?.value;
    if (found !== undefined) return found;
  }
  return undefined;
}

function entryOf(child: Written): SchemaEntry | undefined {
  const { data } = child;
  if (isReference(data)) return { key: data, properties: null, schema: child };
  const [first, second, third] = partsOf(child, child.scope);
  if (!first || isUnknown(first.data)) return undefined;
  const key = first.data;
  const properties = second?.data instanceof MapValue ? second.data : null;
  if (third) {
    return properties || second?.data === null ? { key, properties, schema: third } : undefined;
  }
  if (second && !(properties && isReference(key))) return { key, properties: null, schema: second };
  return isReference(key) ? { key, properties, schema: first } : undefined;
}

/** Undefined if any child is not an entry. */
export function entriesOf(node: SchemaNode): SchemaEntry[] | undefined {
  const entries = node.children.map(entryOf);
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}
