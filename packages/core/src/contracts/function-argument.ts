import type { Spec } from "../specs/spec.ts";
import { Native } from "../values/fn.ts";
import type { Value } from "../values/value.ts";
import { Contract } from "./contract.ts";
import { countsOf, functionClauses } from "./signature.ts";
import { TracedFn } from "./traced-fn.ts";

/** How a sample of a function spec answers a call: whoever calls it is held to its argument specs. */
export function answering(spec: Spec, result: () => Value): (args: Value[]) => Value {
  const { span } = spec;
  if (!span) return result;
  const all = functionClauses("spec", spec, span);
  const clauses = all.map((clause) => ({ ...clause, ret: undefined, ensures: [] }));
  const counts = clauses.map(({ args }) => countsOf(args));
  const arity = (count: number) =>
    counts.some(({ minArgs, maxArgs }) => minArgs <= count && count <= maxArgs);
  const body = new Native(spec.text, { arity, lenient: true, call: result });
  const callee = new TracedFn("fn", body, [new Contract(clauses)]);
  return (args) => callee.invoke(args);
}
