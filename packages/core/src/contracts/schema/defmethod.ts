import { excerpt } from "../../base/source.ts";
import { Closure } from "../../eval/closure.ts";
import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { dispatchesTo } from "../../library/polymorphism/multimethod.ts";
import { itemsOf } from "../../reader/form.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { Contract } from "../contract.ts";
import type { EntryPoint, TopLevelForm } from "../model.ts";
import { TracedFn } from "../traced-fn.ts";
import { contracted, readFn } from "./definitions.ts";

export const defmethod: Macro = ([multi, dispatch, ...tail], call, context) => {
  if (multi?.type !== "symbol" || !dispatch) throw malformed(call, "a multimethod and a value");
  const build = at(call);
  const name = context.resolve(multi) ?? context.qualify(multi);
  const { fn, signature } = readFn(tail, call, context);
  const method = build.vector(dispatch, contracted(name, fn, signature));
  return build.call("do", multi, build.register("method", name, method));
};

/** A method is checked on the arguments that satisfy its schemas, and that dispatch to it. */
export function methodEntryPoints({ registration, value }: TopLevelForm): EntryPoint[] {
  if (registration?.table !== "method") return [];
  const method = value();
  const [dispatch = null, traced] = method instanceof Vector ? method.array : [];
  const isOwn = traced instanceof TracedFn && traced.name === registration.key;
  if (!isOwn || !(traced.body instanceof Closure)) return [];
  const multi = run.world.varValue(traced.name) ?? null;
  const [span = registration] = itemsOf(registration.form);
  const clauses = traced.contracts
    .flatMap((contract) => contract.clauses)
    .map((clause) => {
      const test = (args: readonly Value[]) => dispatchesTo(multi, args, dispatch);
      return { ...clause, requires: [{ text: excerpt(span), span, test }] };
    });
  const name = `${traced.name} ${describe(dispatch, 60)}`;
  return [{ name, span, fn: traced.body, contract: new Contract(clauses), callee: traced.name }];
}
