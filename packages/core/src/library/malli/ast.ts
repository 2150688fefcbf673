import { contentOf, formOf, knownEntries, typeOf } from "../../specs/malli/algebra.ts";
import { propertyOf, type SchemaNode, type Written } from "../../specs/malli/schema.ts";
import { isReference, nodeOf } from "../../specs/malli/syntax.ts";
import { builtInTypes } from "../../specs/malli/translate.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";

type Fields = Record<string, Value | undefined>;

const ONE_CHILD = new Set(
  ":vector :sequential :set :seqable :every :maybe :not :schema".split(" "),
);

function record(fields: Fields): MapValue {
  const present = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [[keyword(name), value] as const],
  );
  return mapOf(present);
}

function contentFields(node: SchemaNode): Fields {
  const [type, content] = [typeOf(node), contentOf(node)];
  if (content === "entries") {
    const keys = knownEntries(node).map(({ key, properties, schema }, order) => {
      return [
        key,
        record({ order, value: toAst(schema), properties: properties ?? undefined }),
      ] as const;
    });
    return { keys: mapOf(keys) };
  }
  if (content === "values") {
    const values = node.children.map(({ data }) => data);
    return type === ":enum" ? { values: new Vector(values) } : { value: values[0] };
  }
  const children = node.children.map(toAst);
  const [first, second, third] = children;
  if (type === ":map-of") return { key: first, value: second };
  if (type === ":=>") return { input: first, output: second, guard: third };
  if (ONE_CHILD.has(type)) return { child: first };
  return children.length > 0 ? { children: new Vector(children) } : {};
}

/** What `m/ast` gives: the schema in map syntax. */
export function toAst(written: Written): Value {
  spend(1);
  const node = nodeOf(written);
  const { head, scope } = node;
  if (isReference(head) && !node.properties && node.children.length === 0) {
    return record({ type: keyword("malli.core/schema"), value: head });
  }
  if (!builtInTypes().has(typeOf(node)) || typeOf(node) === "#regex") throw UNDECIDED;
  const local = propertyOf(node, "registry");
  const registry =
    local instanceof MapValue
      ? mapOf(local.items().map(({ key, value }) => [key, toAst({ data: value, scope })]))
      : undefined;
  const others = node.properties?.dissoc(keyword("registry"));
  const properties = others?.count ? others : undefined;
  return record({ type: formOf(head), ...contentFields(node), properties, registry });
}
