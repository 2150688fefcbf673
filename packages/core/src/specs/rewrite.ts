import { resolved } from "./registry.ts";
import type { Spec } from "./spec.ts";

/**
 * A spec with `change` applied to each part that describes data, innermost first. What a name
 * stands for is rewritten when it is first used, so a spec may name itself. Patterns, negations
 * and function specs are handed to `change` whole.
 */
export function rewritten(root: Spec, change: (spec: Spec) => Spec): Spec {
  const done = new Map<Spec, Spec>();
  const rewrite = (spec: Spec): Spec => {
    const known = done.get(spec) ?? change(withParts(spec));
    done.set(spec, known);
    return known;
  };
  const withParts = (spec: Spec): Spec => {
    switch (spec.type) {
      case "ref":
      case "lazy": {
        const { text, span, generator } = spec;
        const target = () => {
          const named = resolved(spec);
          return named.type === "ref" ? ({ type: "unknown", text } as const) : rewrite(named);
        };
        const hasDefault = spec.hasDefault ?? resolved(spec).hasDefault;
        return { type: "lazy", target, text, span, generator, hasDefault };
      }
      case "and":
      case "merge":
        return { ...spec, parts: spec.parts.map(rewrite) };
      case "or":
        return {
          ...spec,
          options: spec.options.map((one) => ({ ...one, spec: rewrite(one.spec) })),
        };
      case "nilable":
      case "nested":
        return { ...spec, spec: rewrite(spec.spec) };
      case "keys":
        return {
          ...spec,
          entries: spec.entries.map((one) => ({ ...one, spec: rewrite(one.spec) })),
        };
      case "collection":
        return { ...spec, item: rewrite(spec.item) };
      case "map-of":
        return { ...spec, key: rewrite(spec.key), value: rewrite(spec.value) };
      case "tuple":
        return { ...spec, items: spec.items.map(rewrite) };
      case "multi":
        return {
          ...spec,
          written: spec.written?.map(rewrite),
          branches: () => spec.branches().map((one) => ({ ...one, spec: rewrite(one.spec) })),
          select(value) {
            const branch = spec.select(value);
            return branch && rewrite(branch);
          },
        };
      default:
        return spec;
    }
  };
  return rewrite(root);
}
