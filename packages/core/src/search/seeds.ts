import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import { reopened } from "../samples/maps.ts";
import { isPlainMap, partAt, partsOf, replaced } from "../samples/parts.ts";
import type { Slot } from "../samples/slots.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";

/** What stands in a slot of a seed: the caller's value, but as open as the spec leaves it. */
function adopted(space: ArgumentSpace, { spec, value, shapes }: Slot): Value | undefined {
  const { sampler } = space;
  if (!spec) return undefined;
  if (isUnknown(value)) return sampler.draw(spec);
  if (sampler.strict) return undefined;
  const drawn = sampler.drawing("full").part(spec);
  if (isUnknown(drawn) && drawn.origin.cause === "open") return drawn;
  return isPlainMap(value) ? reopened(spec, value, shapes) : undefined;
}

/** A sample made from the arguments of a call in the project. Those that are Unknown are drawn. */
export function sampleFromSeed(space: ArgumentSpace, seed: readonly Value[]): Sample | undefined {
  let list: Value = new Vector([...seed]);
  // The deepest first, so that the paths of the others stay true.
  for (const slot of space.slotsOf(list).slice(1).reverse()) {
    const part = adopted(space, { ...slot, value: partAt(list, slot.path) });
    if (part !== undefined) list = replaced(list, slot.path, part) ?? list;
  }
  return space.admit(partsOf(list) ?? []);
}
