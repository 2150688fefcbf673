import { Closure } from "../eval/closure.ts";
import { takesCount, walk } from "../expand/tree.ts";
import { kindOfSpec } from "../specs/kinds.ts";
import { Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { ContractModel, DeferredCall } from "./model.ts";
import { TracedFn } from "./traced-fn.ts";

/** In JavaScript, a function of one arity gets nil for the arguments that are left out. */
function withMissingAsNil({ body }: TracedFn, args: Value[]): Value[] {
  const [arity, other] = body instanceof Closure ? body.template.node.arities : [];
  if (!arity || other || arity.params.length <= args.length) return args;
  return arity.params.map((_, i) => args[i] ?? null);
}

/** A component that returns its render function may leave the last arguments to that. */
function withoutSpare({ body }: TracedFn, args: Value[]): Value[] {
  const [arity, other] = body instanceof Closure ? body.template.node.arities : [];
  if (!arity || other || arity.rest || arity.params.length >= args.length) return args;
  let isTaken = false;
  walk(arity.body, (node) => {
    isTaken ||= node.op === "fn" && takesCount(node, args.length);
    return !isTaken;
  });
  return isTaken ? args.slice(0, arity.params.length) : args;
}

/** `[greeting "Ann"]` is a call of `greeting`, unless its contract says that it gives no markup. */
function deferredCall([callee, ...items]: readonly Value[]): DeferredCall | undefined {
  if (run.platform !== "cljs" || !(callee instanceof TracedFn)) return undefined;
  const isListOfFunctions = items.length > 0 && items.every((item) => item instanceof Fn);
  if (callee.contracts.length === 0 || isListOfFunctions) return undefined;
  const all = callee.contracts.flatMap((contract) => contract.clauses);
  const markup = Kind.vector | Kind.fn;
  if (all.some(({ ret }) => ret && (kindOfSpec(ret) & markup) === 0)) return undefined;
  const args = withoutSpare(callee, items);
  const assumption = "the vector is rendered as a Reagent component";
  return { callee, args, passed: withMissingAsNil(callee, args), assumption };
}

export const reagentModel: ContractModel = { namespaces: [], deferredCall };
