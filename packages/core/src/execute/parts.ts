import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, type Value } from "../values/value.ts";

const MAX_PARTS = 2_000;

/** The values and all that they hold. With `throughUnknowns`, also what Unknowns were made from. */
export function deepParts(
  values: readonly Value[],
  { throughUnknowns = false, keywordKeys = true } = {},
): Set<Value> {
  const parts = new Set(values);
  for (const part of parts) {
    if (!isObj(part) || parts.size > MAX_PARTS) continue;
    if (isUnknown(part)) {
      if (throughUnknowns) for (const input of part.inputs) parts.add(input);
    } else if (part.kind !== Kind.fn || throughUnknowns) {
      for (const inner of part.parts?.() ?? []) parts.add(inner);
      if (part instanceof MapValue) {
        for (const { key } of part.entries())
          if (keywordKeys || !(key instanceof Keyword)) parts.add(key);
      }
    }
  }
  return parts;
}
