import { isSlipFor } from "../../base/spelling.ts";
import { type Form, isVector } from "../../reader/form.ts";
import { equals } from "../../values/equality.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { isUnknown } from "../../values/unknown.ts";
import { Vector } from "../../values/vector.ts";
import type { Shape } from "../spec.ts";
import { propertyOf, type SchemaEntry, type SchemaNode } from "./schema.ts";
import { refused } from "./translation.ts";

// Schemas that Malli refuses, and properties that it passes over.

const MANY = Number.POSITIVE_INFINITY;

function taking(types: string, min: number, max: number, wanted: string) {
  return types.split(" ").map((type) => [type, { min, max, wanted }] as const);
}

const CHILDREN = new Map([
  ...taking(":string :int :double :boolean :keyword :symbol :uuid", 0, 0, "only properties"),
  ...taking(":vector :sequential :set :maybe :not :? :* :+ :repeat", 1, 1, "one schema"),
  ...taking(":map-of", 2, 2, "a schema of keys and a schema of values"),
  ...taking(":=>", 2, 3, "a schema of the arguments and a schema of the result"),
  ...taking(":enum :and :or", 1, MANY, "at least one child"),
]);

/** Why Malli refuses the children of a node of one of its own types, if it does for their number. */
export function wrongChildren(type: string, node: SchemaNode, form?: Form): Shape | undefined {
  const { children, properties } = node;
  const { min = 0, max = MANY, wanted } = CHILDREN.get(type) ?? {};
  if (min <= children.length && children.length <= max) return undefined;
  // An unknown first child may be the properties, and `(into [:enum] xs)` may be empty only to gra.
  if (isUnknown(children[0]?.data) || (max === MANY && !isVector(form))) return undefined;
  const aside = properties && children.length < min ? " A map there holds its properties." : "";
  return refused(`Malli refuses this \`${type}\`, which takes ${wanted}.${aside}`);
}

/** Why Malli refuses the entries of a `:map`, if it does. */
export function wrongEntries({ children }: SchemaNode): Shape | undefined {
  const refusal = (why: string) => refused(`Malli refuses this \`:map\`. ${why}`);
  const keys = new Set<Keyword>();
  for (const { data } of children) {
    if (data instanceof Keyword && data.ns === null)
      return refusal(`Each entry is a vector: \`[${describe(data)} schema]\`.`);
    const [key, second, third] = data instanceof Vector ? data.array : [];
    if (!(key instanceof Keyword)) continue;
    if (keys.has(key)) return refusal(`It lists \`${describe(key)}\` twice.`);
    keys.add(key);
    const isLate =
      third instanceof MapValue && (second instanceof Keyword || second instanceof Vector);
    if (isLate) return refusal(`The properties of \`${describe(key)}\` stand before its schema.`);
  }
  return undefined;
}

/** `[:nick {:optinal true} :string]` leaves the key required. */
export function misspeltOptional(entry: SchemaEntry): Shape | undefined {
  const isSlip = (word: string) =>
    word !== "optional" && (word === "optional?" || isSlipFor(word, "optional"));
  const slip = entry.properties
    ?.entries()
    .find(({ key, value }) => key instanceof Keyword && isSlip(key.full) && equals(value, true));
  if (!slip || propertyOf(entry, "optional") !== null) return undefined;
  const message =
    `Malli ignores \`${describe(slip.key)}\`, so \`${describe(entry.key)}\` is required.` +
    " Did you mean `:optional`?";
  return { type: "unknown", mistake: { message, premises: [{ kind: "is-misspelt" }] } };
}
