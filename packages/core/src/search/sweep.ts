import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import type { Compared } from "../samples/comparisons.ts";
import { partsOf, replaced } from "../samples/parts.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";

/** A function with more arms than this may hold a `case` or `cond` that the search cannot finish. */
export const MANY_ARMS = 24;
/** Comparisons that are kept of the run which a sweep starts from. */
export const SWEPT_COMPARISONS = 10_000;
/** The run for the last of n clauses passes all the others, so 2,000 clauses take 2 million steps. */
export const SWEEP_STEPS = 3_000_000;

/** The sample once for each constant that a part of it was compared with, in place of that part. */
export function* sweep(
  space: ArgumentSpace,
  sample: Sample,
  comparisons: readonly Compared[],
): Generator<Sample> {
  const list = new Vector([...sample.args]);
  const places = new Map<Value, (readonly number[])[]>();
  for (const { path, value } of space.slotsOf(list)) {
    if (!isUnknown(value)) places.set(value, [...(places.get(value) ?? []), path]);
  }
  const tried = new Set<Value>();
  for (const { how, left, right } of comparisons) {
    const [held, wanted] = places.has(left) ? [left, right] : [right, left];
    if (how !== "equal" || tried.has(wanted)) continue;
    tried.add(wanted);
    for (const path of places.get(held) ?? []) {
      const args = partsOf(replaced(list, path, wanted) ?? null);
      const next = args && space.admit(args);
      if (next?.certain) yield next;
    }
  }
}
