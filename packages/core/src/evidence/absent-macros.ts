import type { Premise } from "../base/premises.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import type { Fault } from "../execute/fault.ts";

/**
 * In `(lib/safely (/ 1 n))`, with no source for `lib`, `safely` may be a macro that catches the
 * exception, or that adds an argument to the call.
 */
export function premisesOfAbsentMacros({ site }: Fault, bodyIndex: BodyIndex): Premise[] {
  // A macro has no value, so `(map lib/safely xs)` shows that it is a function.
  return (bodyIndex.at(site)?.within ?? [])
    .filter((name) => !bodyIndex.usesAsValue(name))
    .map((name) => ({ kind: "is-a-function", text: `\`${name}\` is a function, and no macro` }));
}
