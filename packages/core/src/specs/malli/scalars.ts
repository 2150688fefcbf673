import { VarRef } from "../../eval/var.ts";
import { matchesPart } from "../../regex/index.ts";
import { call, Fn } from "../../values/fn.ts";
import { numericValue } from "../../values/magnitude.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { Regex } from "../../values/scalars.ts";
import { SetValue } from "../../values/set.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { placeOf } from "../place.ts";
import { coreFunction, corePredicate, nameOfPredicate, ownPredicate } from "../predicates.ts";
import type { RangeShape, Shape, Spec } from "../spec.ts";
import { propertyOf, type SchemaNode } from "./schema.ts";
import { both, onlyChild, refused, type Translation, type Translations } from "./translation.ts";

/** The functions of `clojure.core` that are schemas by themselves. */
const PREDICATES = `some? number? integer? int? pos-int? neg-int? nat-int? pos? neg? float? double?
  boolean? string? ident? simple-ident? qualified-ident? keyword? simple-keyword?
  qualified-keyword? symbol? simple-symbol? qualified-symbol? uuid? uri? inst? seqable? indexed?
  map? vector? list? seq? char? set? nil? false? true? zero? coll? associative? sequential? ifn? fn?
  rational? ratio? bytes? decimal?`.split(/\s+/);

function leaf(shape: Translation): Translation {
  return (node) => (node.children.length === 0 ? shape(node) : undefined);
}

function predicate(name: string): Translation {
  return leaf(() => corePredicate(name));
}

/** The `:min` and `:max` properties; undefined if one is not a known number. */
export function limitsOf(node: SchemaNode): { min?: number; max?: number } | undefined {
  const given = [propertyOf(node, "min"), propertyOf(node, "max")];
  const [min, max] = given.map(numericValue);
  return given.every((limit) => limit === null || numericValue(limit) !== undefined)
    ? { min, max }
    : undefined;
}

function bounded(of: RangeShape["of"], test: string): Translation {
  return leaf((node) => {
    const limits = limitsOf(node);
    if (!limits) return both(test, corePredicate(test), { type: "unknown", text: "its limits" });
    const { min, max } = limits;
    if (min === undefined && max === undefined) return corePredicate(test);
    if (min !== undefined && max !== undefined && min > max)
      return refused("No value satisfies this schema, since its `:min` is above its `:max`.");
    if (of === "double") return { type: "range", of, min, max };
    return { type: "range", of, min: min && Math.ceil(min), max: max && Math.floor(max) };
  });
}

function comparison(operator: string, side: "min" | "max"): Translation {
  return (node) => {
    const limit = onlyChild(node)?.data ?? null;
    const size = numericValue(limit);
    if (size === undefined) return undefined;
    const compare = coreFunction(operator);
    const text = `(${operator} % ${describe(limit)})`;
    const exact = ownPredicate(text, (value) => call(compare, [value, limit]));
    return both(text, { type: "range", of: "number", [side]: size }, exact);
  };
}

export function matching(source: Value | undefined): Shape | undefined {
  const pattern = source instanceof Regex ? source.pattern : source;
  if (typeof pattern !== "string") return undefined;
  const found = ownPredicate(`(re-find #"${pattern}" %)`, (value) => {
    return typeof value === "string" && matchesPart(pattern, value);
  });
  const test: Spec = found.type === "predicate" ? { ...found, pattern, safe: true } : found;
  return both("string?", corePredicate("string?"), test);
}

const qualifiedKeyword = leaf((node) => {
  const given = propertyOf(node, "namespace");
  const test = corePredicate("qualified-keyword?");
  if (given === null) return test;
  const namespace = given instanceof Keyword || given instanceof Sym ? given.name : given;
  if (typeof namespace !== "string") return undefined;
  const inNamespace = (value: Value) => value instanceof Keyword && value.ns === namespace;
  return both(test.text, test, ownPredicate(`(= (namespace %) "${namespace}")`, inNamespace));
});

/** Code that is quoted or in a string is for an interpreter that gra does not model. */
export function isCallable(value: Value): boolean {
  const isLookup = value instanceof Keyword || value instanceof SetValue;
  return isLookup || value instanceof Fn || isUnknown(value) || value instanceof VarRef;
}

const userPredicate: Translation = (node) => {
  const test = onlyChild(node)?.data ?? null;
  if (!isCallable(test)) return undefined;
  return { type: "predicate", test, name: nameOfPredicate(test), safe: true };
};

const equalTo: Translation = (node) => {
  const child = onlyChild(node);
  return child && { type: "enum", values: [child.data] };
};

export const SCALAR_TYPES: Translations = {
  ...Object.fromEntries(PREDICATES.map((name) => [name, predicate(name)])),
  "any?": leaf(() => ({ type: "any" })),
  "empty?": leaf(() => ({ ...corePredicate("empty?"), safe: true })),
  ":any": leaf(() => ({ type: "any" })),
  ":some": predicate("some?"),
  ":nil": predicate("nil?"),
  ":boolean": predicate("boolean?"),
  ":keyword": predicate("keyword?"),
  ":symbol": predicate("symbol?"),
  ":qualified-symbol": predicate("qualified-symbol?"),
  ":qualified-keyword": qualifiedKeyword,
  ":uuid": predicate("uuid?"),
  ":string": bounded("string", "string?"),
  ":int": bounded("int", "int?"),
  ":double": bounded("double", "double?"),
  ":float": bounded("double", "float?"),
  ":>": comparison(">", "min"),
  ":>=": comparison(">=", "min"),
  ":<": comparison("<", "max"),
  ":<=": comparison("<=", "max"),
  ":=": equalTo,
  ":not=": (node) => {
    const shape = equalTo(node);
    return shape && { type: "not", spec: { ...shape, ...placeOf(node.head, undefined) } };
  },
  ":enum": ({ children }) =>
    children.length > 0 ? { type: "enum", values: children.map(({ data }) => data) } : undefined,
  ":re": (node) => matching(onlyChild(node)?.data),
  "#regex": leaf(({ head }) => matching(head)),
  ":fn": userPredicate,
};
