import { definitionsOf } from "../specs/registry.ts";
import type { KeyEntry, KeysShape, Spec } from "../specs/spec.ts";
import { perWorld } from "../values/run.ts";
import type { Value } from "../values/value.ts";

/** Names that lead to names, in a cycle, end here. */
const MAX_HOPS = 16;

/** The spec that a reference stands for, one step on; undefined for any other, or a dead name. */
function targetOf(spec: Spec): Spec | undefined {
  if (spec.type === "ref") return definitionsOf(spec.flavour, spec.name).at(-1);
  if (spec.type === "lazy") return spec.target();
  return spec.type === "nested" ? spec.spec : undefined;
}

/** The spec to draw from. Unlike `resolved`, it takes the last definition of a name that has many. */
export function followed(spec: Spec): Spec {
  let current = spec;
  for (let hops = 1; hops < MAX_HOPS; hops++) {
    const next = targetOf(current);
    if (!next) break;
    current = next;
  }
  return current;
}

/** The specs that must all hold for this one to, with names followed and conjunctions opened. */
export const conjunctsOf = perWorld((spec: Spec): readonly Spec[] => opened(spec, 0));

function opened(spec: Spec, depth: number, met?: Set<Spec>): Spec[] {
  const target = followed(spec);
  if ((target.type !== "and" && target.type !== "merge") || depth >= MAX_HOPS / 2) return [target];
  const seen = met ?? new Set<Spec>();
  if (seen.has(target)) return [];
  seen.add(target);
  return target.parts.flatMap((part) => opened(part, depth + 1, seen));
}

export function isKeys(spec: Spec): spec is Spec & KeysShape {
  return spec.type === "keys";
}

/** The keys that a spec lists for the map itself. */
export const listedKeys = perWorld((spec: Spec): readonly Value[] => {
  const target = followed(spec);
  const parts = conjunctsOf(target.type === "nilable" ? target.spec : target);
  return parts.filter(isKeys).flatMap((keys) => keys.entries.map((entry) => entry.key));
});

export function optionalEntries(shapes: readonly Spec[]): KeyEntry[] {
  return shapes.filter(isKeys).flatMap((keys) => keys.entries.filter((entry) => !entry.required));
}
