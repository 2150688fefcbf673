import type { Premise } from "../base/premises.ts";
import type { Fault } from "../execute/fault.ts";
import type { Outline } from "../execute/outline.ts";

/**
 * In `(lib/safely (/ 1 n))`, with no source for `lib`, `safely` may be a macro that catches the
 * exception, or that adds an argument to the call. A contract's breach is one either way.
 */
export function premisesOfAbsentMacros(outline: Outline, { detail, site }: Fault): Premise[] {
  if (detail.rule !== "throws" && detail.rule !== "arity") return [];
  // A macro has no value, so `(map lib/safely xs)` shows that it is a function.
  return (outline.at(site)?.within ?? [])
    .filter((name) => !outline.usesAsValue(name))
    .map((name) => ({ kind: "is-a-function", text: `\`${name}\` is a function, and no macro` }));
}
