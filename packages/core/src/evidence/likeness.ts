import { equals } from "../values/equality.ts";
import { MapValue } from "../values/map.ts";
import { attempt } from "../values/run.ts";
import { LazySeq } from "../values/seq.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, type Obj, type Value } from "../values/value.ts";

/** Values with more parts than this are taken to differ. */
const MAX_PARTS = 2_000;

function partsIn(value: Obj): readonly Value[] | undefined {
  if (isUnknown(value)) return value.inputs;
  if (!(value instanceof MapValue)) return value.parts && [...value.parts()];
  const parts: Value[] = [];
  for (const entry of value.entries()) parts.push(entry.key, entry.value);
  return parts;
}

/**
 * Whether two runs computed the same values. Each run makes its own Unknowns, closures and atoms,
 * so those are alike if they were made from like values.
 */
export function areAlike(some: readonly Value[], others: readonly Value[]): boolean {
  const seen = new Set<Obj>();
  const pending: (readonly [readonly Value[], readonly Value[]])[] = [[some, others]];
  for (const [left, right] of pending) {
    if (left.length !== right.length || seen.size > MAX_PARTS) return false;
    for (let i = 0; i < left.length; i++) {
      const a = left[i] ?? null;
      const b = right[i] ?? null;
      if (a === b || (isObj(a) && seen.has(a))) continue;
      if (!isObj(a) || !isObj(b) || a.constructor !== b.constructor) return false;
      // What a seq that nothing has realized would hold cannot be told.
      if ([a, b].some((one) => one instanceof LazySeq && !one.realized)) return false;
      if (isUnknown(a) && isUnknown(b) && a.origin.name !== b.origin.name) return false;
      seen.add(a);
      const [ofA, ofB] = [partsIn(a), partsIn(b)];
      if (ofA && ofB) pending.push([ofA, ofB]);
      else if (attempt(() => equals(a, b)) === false) return false;
    }
  }
  return true;
}
