import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";

function field(map: Value, name: string): Value | undefined {
  return map instanceof MapValue ? map.entry(keyword(name))?.value : undefined;
}

/** Malli's map syntax, `{:type :vector :child {:type :int}}`, in vector syntax. */
export function fromAst(ast: Value): Value {
  spend(1);
  if (!(ast instanceof MapValue)) return ast;
  const type = field(ast, "type");
  if (type === undefined) return new Unknown(Kind.any, { cause: "spec", name: "a map" });
  let properties = field(ast, "properties") ?? null;
  const registry = field(ast, "registry");
  if (registry instanceof MapValue) {
    const schemas = mapOf(registry.items().map(({ key, value }) => [key, fromAst(value)]));
    const others = properties instanceof MapValue ? properties : EMPTY_MAP;
    properties = others.assoc(keyword("registry"), schemas);
  }
  const children = childrenOf(ast, type);
  if (type === keyword("malli.core/schema") && children[0] !== undefined) return children[0];
  if (properties === null && children.length === 0) return type;
  const [first] = children;
  const needsSlot = properties !== null || first === null || first instanceof MapValue;
  return new Vector([type, ...(needsSlot ? [properties] : []), ...children]);
}

function childrenOf(ast: MapValue, type: Value): readonly Value[] {
  const schemas = (...names: string[]) =>
    names.flatMap((name) => field(ast, name) ?? []).map(fromAst);
  const keys = field(ast, "keys");
  if (keys instanceof MapValue) {
    const order = (entry: Value) => Number(field(entry, "order") ?? 0) || 0;
    const entries = keys.items().toSorted((a, b) => order(a.value) - order(b.value));
    return entries.map(({ key, value }) => {
      const properties = field(value, "properties") ?? null;
      const schema = fromAst(field(value, "value") ?? null);
      return new Vector(properties === null ? [key, schema] : [key, properties, schema]);
    });
  }
  if (type === keyword("map-of")) return schemas("key", "value");
  const [values, children, value] = ["values", "children", "value"].map((name) => field(ast, name));
  if (values instanceof Vector) return values.array;
  if (children instanceof Vector) return children.array.map(fromAst);
  return value === undefined ? schemas("child", "input", "output", "guard") : [value];
}
