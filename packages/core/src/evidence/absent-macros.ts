import type { Premise } from "../base/premises.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import type { Fault } from "../execute/fault.ts";

/**
 * In `(lib/safely (/ 1 n))`, with no source for `lib`, `safely` may be a macro that catches the
 * exception, or that adds an argument to the call. A contract's breach is one either way.
 */
export function premisesOfAbsentMacros(bodyIndex: BodyIndex, { detail, site }: Fault): Premise[] {
  if (detail.rule !== "throws" && detail.rule !== "arity") return [];
  // A macro has no value, so `(map lib/safely xs)` shows that it is a function.
  return (bodyIndex.at(site)?.within ?? [])
    .filter((name) => !bodyIndex.usesAsValue(name))
    .map((name) => ({ kind: "is-a-function", text: `\`${name}\` is a function, and no macro` }));
}

/** A macro may write `(if has-id? (f id x) (f x))`, where each caller only ever takes one side. */
export function premisesOfMacroTests(bodyIndex: BodyIndex, { detail, site }: Fault): Premise[] {
  const isSpare = "generated" in site && bodyIndex.at(site)?.isUnderMacroTest;
  return isSpare && detail.rule === "arity" ? [{ kind: "unlikely-value" }] : [];
}
