import { once } from "../../query/graph.ts";
import { equals } from "../../values/equality.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword } from "../../values/names.ts";
import { attempt } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { placeOf } from "../place.ts";
import type { CollectionShape, Shape, Spec } from "../spec.ts";
import { computed } from "./algebra.ts";
import { misspeltOptional, wrongEntries } from "./mistakes.ts";
import { isCallable, limitsOf } from "./scalars.ts";
import {
  DEFAULT_KEY,
  propertyOf,
  type SchemaEntry,
  type SchemaNode,
  withDefaultOf,
} from "./schema.ts";
import { entriesOf } from "./syntax.ts";
import { referenceTo, translate } from "./translate.ts";
import { onlyChild, type Translation, type Translations } from "./translation.ts";

function isSet(value: Value): boolean {
  return value !== null && value !== false;
}

function specOfEntry(entry: SchemaEntry): Spec {
  const spec = translate(entry.schema);
  const mistake = misspeltOptional(entry);
  return mistake ? { ...mistake, text: spec.text, span: spec.span } : spec;
}

const map: Translation = (node) => {
  const all = entriesOf(node);
  const refusal = wrongEntries(node);
  if (refusal) return refusal;
  if (!all) return undefined;
  const rest = all.find(({ key }) => key === DEFAULT_KEY);
  const entries = all
    .filter((entry) => entry !== rest)
    .map((entry) => ({
      key: entry.key,
      required: !isSet(propertyOf(entry, "optional")),
      spec: withDefaultOf(entry, specOfEntry(entry)),
    }));
  const closing = propertyOf(node, "closed");
  const closed = isSet(closing) && !isUnknown(closing) && !rest;
  const staysOpen = closing === false || isUnknown(closing);
  return {
    type: "keys",
    flavour: "malli",
    entries,
    closed,
    staysOpen,
    rest: rest && translate(rest.schema),
  };
};

const mapOf: Translation = (node) => {
  const [key, value, extra] = node.children.map(translate);
  const limits = limitsOf(node);
  return key && value && !extra && limits ? { type: "map-of", key, value, ...limits } : undefined;
};

function collection(traits: Pick<CollectionShape, "kind" | "tolerated" | "sampled">): Translation {
  return (node) => {
    const [child, limits] = [onlyChild(node), limitsOf(node)];
    return child && limits && { type: "collection", item: translate(child), ...traits, ...limits };
  };
}

const multi: Translation = (node) => {
  const entries = entriesOf(node);
  const dispatch = propertyOf(node, "dispatch");
  if (!entries || !isCallable(dispatch) || isUnknown(dispatch)) return undefined;
  const branches = entries.map(({ key, schema }) => ({
    tag: key === DEFAULT_KEY ? undefined : key,
    spec: translate(schema),
  }));
  const select = (value: Value) => {
    const chosen = call(dispatch, [value]);
    if (isUnknown(chosen)) throw UNDECIDED;
    const branch = branches.find(({ tag }) => tag !== undefined && equals(tag, chosen));
    return (branch ?? branches.find(({ tag }) => tag === undefined))?.spec;
  };
  const key = dispatch instanceof Keyword ? dispatch : undefined;
  const written = branches.map(({ spec }) => spec);
  return { type: "multi", key, select, branches: () => branches, written };
};

function wrapping(wrap: (spec: Spec) => Shape): Translation {
  return (node) => {
    const child = onlyChild(node);
    return child && wrap(translate(child));
  };
}

function joining(join: (specs: Spec[]) => Shape, of: "children" | "entries"): Translation {
  return (node) => {
    const parts = of === "children" ? node.children : entriesOf(node)?.map(({ schema }) => schema);
    return parts?.length ? join(parts.map(translate)) : undefined;
  };
}

const allOf = (parts: Spec[]): Shape => ({ type: "and", parts, conforms: false });
const anyOf = (specs: Spec[]): Shape => ({
  type: "or",
  options: specs.map((spec) => ({ tag: undefined, spec })),
});

const reference: Translation = (node) => {
  const name = onlyChild(node);
  if (!name) return undefined;
  const spec = { ...referenceTo(name.data, node.scope), ...placeOf(name.data, name.form) };
  return { type: "nested", spec };
};

/** In `[:merge ::a ::b]`, `::a` may be registered later, so the merge is done on first use. */
function combination(operands: (node: SchemaNode) => SchemaNode["children"]): Translation {
  return (node) => {
    const unknown: Spec = { type: "unknown", ...placeOf(node.head, undefined) };
    const target = once(() => {
      const result = attempt(() => computed(node));
      return result ? translate(result) : unknown;
    });
    return { type: "lazy", target, written: operands(node).map(translate) };
  };
}

const NOT_A_COLLECTION = Kind.nil | Kind.string;

export const COMPOSITE_TYPES: Translations = {
  ":map": map,
  ":map-of": mapOf,
  ":vector": collection({ kind: Kind.vector }),
  ":sequential": collection({ kind: Kind.sequential }),
  ":set": collection({ kind: Kind.set }),
  ":seqable": collection({ kind: Kind.coll | Kind.nil, tolerated: Kind.string }),
  // With a Malli that has no `:every`, Guardrails supplies one that takes only collections.
  ":every": collection({ kind: Kind.coll, tolerated: NOT_A_COLLECTION, sampled: true }),
  ":tuple": ({ children }) => ({ type: "tuple", items: children.map(translate) }),
  ":multi": multi,
  ":and": joining(allOf, "children"),
  ":andn": joining(allOf, "entries"),
  ":or": joining(anyOf, "children"),
  ":orn": joining(anyOf, "entries"),
  ":not": wrapping((spec) => ({ type: "not", spec })),
  ":maybe": wrapping((spec) => ({ type: "nilable", spec })),
  ":schema": wrapping((spec) => ({ type: "nested", spec })),
  ":malli.core/schema": wrapping((spec) => ({ type: "lazy", target: () => spec, written: [spec] })),
  ":ref": reference,
  ":merge": combination(({ children }) => children),
  ":union": combination(({ children }) => children),
  ":select-keys": combination(({ children }) => children.slice(0, 1)),
};
