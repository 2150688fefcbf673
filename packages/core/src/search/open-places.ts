import { followed } from "../samples/resolve.ts";
import { isInside, type Slot } from "../samples/slots.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { isUnknown } from "../values/unknown.ts";

/**
 * Whether a slot holds a known value where its spec allows any, as a key of `(s/map-of any? int?)`
 * must. Not so for `x` in `[any? | #(int? x)]`: the such-that made that argument known.
 */
export function isMereExample({ spec, value, path }: Slot): boolean {
  if (!spec || isUnknown(value)) return false;
  const isNarrowed = path.length === 1 && !spec.generator && !followed(spec).generator;
  return !isNarrowed && acceptsAnything(spec);
}

/**
 * The slots that the search may change. A known value under `any?`, such as a key of a map or what
 * a generator gave, is only an example: changing it would blame the code for all that `any?` allows.
 */
export function withoutExamples(slots: readonly Slot[]): Slot[] {
  const examples = slots.filter(isMereExample);
  return slots.filter((slot) => !examples.some((example) => isInside(slot, example)));
}
