import type { Form } from "../../reader/form.ts";
import type { MapValue } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { HostObject, type Printer, type Value } from "../../values/value.ts";
import { type Spec, SpecValue } from "../spec.ts";

/** The local registries around a schema, innermost first. The project's registry comes last. */
export interface RegistryScope {
  /** A map, or an Unknown. */
  readonly registry: Value;
  readonly outer: RegistryScope | undefined;
}

/** A schema as data, with the registries that it is read in and the code that gave it. */
export interface Written {
  readonly data: Value;
  readonly scope: RegistryScope | undefined;
  readonly form?: Form | undefined;
}

/** `[head properties child…]`, taken apart. A lone `:int` or `int?` is a head. */
export interface SchemaNode {
  readonly head: Value;
  readonly properties: MapValue | null;
  readonly children: readonly Written[];
  /** Includes the node's own `:registry`. */
  readonly scope: RegistryScope | undefined;
}

/** `[key properties schema]` in a `:map`, `:multi`, `:orn` and the like. */
export interface SchemaEntry {
  readonly key: Value;
  readonly properties: MapValue | null;
  readonly schema: Written;
}

export const DEFAULT_KEY = keyword("malli.core/default");

export function propertyOf(holder: { properties: MapValue | null }, name: string): Value {
  return holder.properties?.entry(keyword(name))?.value ?? null;
}

/** The spec of a node or an entry, marked if its properties give a default. */
export function withDefaultOf({ properties }: { properties: MapValue | null }, spec: Spec): Spec {
  const hasDefault =
    properties?.entry(keyword("default")) ?? properties?.entry(keyword("default/fn"));
  return hasDefault ? { ...spec, hasDefault: true } : spec;
}

/** What `m/schema` gives. */
export class Schema extends SpecValue {
  override readonly className = "malli.core.Schema";

  constructor(
    spec: Spec,
    readonly written: Written,
  ) {
    super(spec);
  }

  override print(out: Printer): void {
    out.value(this.written.data);
  }
}

/** One of Malli's own types, as `m/default-schemas` holds it. */
export class SchemaType extends HostObject {
  readonly className = "malli.core.IntoSchema";

  constructor(readonly head: Value) {
    super();
  }

  override print(out: Printer): void {
    out.text("#IntoSchema");
  }
}
