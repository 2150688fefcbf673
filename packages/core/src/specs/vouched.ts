import { type Run, run } from "../values/run.ts";
import type { Unknown } from "../values/unknown.ts";
import type { Spec } from "./spec.ts";

const learnt = new WeakMap<Unknown, { readonly run: Run; readonly specs: Spec[] }>();

/** Records, for this run, that an Unknown satisfies a spec. */
export function vouch(value: Unknown, spec: Spec): void {
  const known = learnt.get(value);
  if (known?.run === run) known.specs.push(spec);
  else learnt.set(value, { run, specs: [spec] });
}

export function isVouched(value: Unknown, spec: Spec): boolean {
  const test = spec.type === "predicate" ? spec.test : spec;
  if (value.satisfies.includes(spec) || value.satisfies.includes(test)) return true;
  const known = learnt.get(value);
  if (known?.run !== run) return false;
  return known.specs.some((other) => (other.type === "predicate" ? other.test : other) === test);
}
