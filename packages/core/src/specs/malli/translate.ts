import { VarRef } from "../../eval/var.ts";
import { once } from "../../query/graph.ts";
import type { Form } from "../../reader/form.ts";
import { Keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { placeOf } from "../place.ts";
import { type Shape, type Spec, SpecValue } from "../spec.ts";
import { COMPOSITE_TYPES } from "./composites.ts";
import { generatorFrom } from "./generators.ts";
import { wrongChildren } from "./mistakes.ts";
import { SCALAR_TYPES } from "./scalars.ts";
import {
  type RegistryScope,
  Schema,
  type SchemaNode,
  SchemaType,
  type Written,
  withDefaultOf,
} from "./schema.ts";
import { SEQUENCE_TYPES } from "./sequences.ts";
import { localDefinition, nodeOf, typeNameOf } from "./syntax.ts";
import type { Translation } from "./translation.ts";

const UNKNOWN: Shape = { type: "unknown" };

let types: ReadonlyMap<string, Translation> | undefined;

/** Malli's own types, by `typeNameOf`. The tables import this file, so they are joined late. */
export function builtInTypes(): ReadonlyMap<string, Translation> {
  types ??= new Map(Object.entries({ ...SCALAR_TYPES, ...COMPOSITE_TYPES, ...SEQUENCE_TYPES }));
  return types;
}

export function schemaSpec(data: Value, form?: Form): Spec {
  return translate({ data, form, scope: undefined });
}

export function schemaOf(written: Written): Schema {
  return written.data instanceof Schema ? written.data : new Schema(translate(written), written);
}

export function translate(written: Written): Spec {
  spend(1);
  const { data, form } = written;
  if (data instanceof Schema) return data.spec;
  const place = placeOf(data, form);
  if (data instanceof SpecValue)
    return data.spec.type === "function" ? data.spec : { ...UNKNOWN, ...place };
  const node = nodeOf(written);
  const spec = withDefaultOf(node, { ...shapeOf(node, form), ...place });
  const generator = node.properties && generatorFrom(node, spec);
  return generator ? { ...spec, generator } : spec;
}

export function shapeOf(node: SchemaNode, form?: Form): Shape {
  const { head, scope } = node;
  if (isUnknown(head)) return UNKNOWN;
  if (head instanceof Schema) return node.children.length > 0 ? UNKNOWN : head.spec;
  const local = localDefinition(head, scope);
  const type = typeNameOf(local instanceof SchemaType ? local : head) ?? "";
  const translation = builtInTypes().get(type);
  const isRedefined = local !== undefined && !(local instanceof SchemaType) && !isUnknown(local);
  if (translation && !isRedefined)
    return translation(node) ?? wrongChildren(type, node, form) ?? UNKNOWN;
  const reference = referenceTo(head, scope);
  // Only a custom type takes children, and gra cannot run one.
  if (node.children.length === 0 || reference.type === "unknown") return reference;
  const named = { ...reference, ...placeOf(head, undefined) };
  return { type: "lazy", target: () => ({ ...UNKNOWN, text: named.text }), written: [named] };
}

const localSpecs = new WeakMap<RegistryScope, Map<Value, () => Spec>>();

export function referenceTo(name: Value, scope: RegistryScope | undefined): Shape {
  if (name instanceof VarRef) return referenceToVar(name, scope);
  const local = isUnknown(name) ? name : localDefinition(name, scope);
  if (isUnknown(local)) return UNKNOWN;
  if (local !== undefined && scope) {
    const known = localSpecs.get(scope) ?? new Map<Value, () => Spec>();
    const target = known.get(name) ?? once(() => translate({ data: local, scope }));
    localSpecs.set(scope, known.set(name, target));
    return { type: "lazy", target };
  }
  // The types of malli.experimental.time describe host objects.
  if (!(name instanceof Keyword) || name.ns === "time") return UNKNOWN;
  return { type: "ref", flavour: "malli", name: name.text() };
}

function referenceToVar(variable: VarRef, scope: RegistryScope | undefined): Shape {
  let known: { data: Value; spec: Spec } | undefined;
  const target = () => {
    const data = variable.deref();
    if (known?.data !== data) known = { data, spec: translate({ data, scope }) };
    return known.spec;
  };
  return { type: "lazy", target };
}
