import type { Pattern, Spec } from "./spec.ts";

/** The specs that this one is written with. It follows no reference and calls no multimethod. */
export function childrenOf(spec: Spec): Spec[] {
  switch (spec.type) {
    case "any":
    case "unknown":
    case "predicate":
    case "enum":
    case "range":
    case "ref":
    case "conformer":
      return [];
    case "lazy":
    case "multi":
      return [...(spec.written ?? [])];
    case "and":
    case "merge":
      return [...spec.parts];
    case "or":
      return spec.options.map((option) => option.spec);
    case "not":
    case "nilable":
    case "nested":
      return [spec.spec];
    case "keys":
      return present([...spec.entries.map((entry) => entry.spec), spec.rest]);
    case "collection":
      return present([spec.item, spec.kindSpec]);
    case "map-of":
      return [spec.key, spec.value];
    case "tuple":
      return [...spec.items];
    case "sequence":
      return specsIn(spec.pattern);
    case "function":
      return present(spec.arities.flatMap(({ args, ret, relation }) => [args, ret, relation]));
  }
}

function present(specs: readonly (Spec | undefined)[]): Spec[] {
  return specs.filter((spec) => spec !== undefined);
}

function specsIn(pattern: Pattern): Spec[] {
  switch (pattern.op) {
    case "item":
      return [pattern.spec];
    case "cat":
    case "alt":
      return pattern.parts.flatMap((part) => specsIn(part.pattern));
    case "repeat":
      return specsIn(pattern.pattern);
    case "constrained":
      return [...specsIn(pattern.pattern), ...pattern.specs];
    case "keys":
      return [pattern.keys];
  }
}
