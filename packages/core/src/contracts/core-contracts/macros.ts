import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, type MacroContext, Malformed } from "../../expand/macro.ts";
import {
  type Form,
  isMap,
  isVector,
  itemsOf,
  pairsOf,
  stringOf,
  symbolText,
} from "../../reader/form.ts";
import { mapArities } from "../arities.ts";
import { conditionMap } from "../assertions/pre-post.ts";
import { Stage } from "../stage.ts";
import { type Constraints, readConstraints } from "./constraints.ts";
import { ContractFn, constraintClause, contractFn } from "./contract.ts";

function contractForm(
  name: string,
  arities: readonly Form[],
  place: Span,
  context: MacroContext,
): Form {
  const stage = new Stage();
  const all = pairsOf(arities).map(([params, form]) => readConstraints(params, form));
  return stage.form(place, contractFn(stage, name, all, context));
}

/** `(contract name "doc" [params] [constraints] …)` */
export const contract: Macro = ([name, doc, ...arities], call, context) => {
  if (name?.type !== "symbol" || stringOf(doc) === undefined) {
    throw new Malformed(call, "A contract needs a name and a docstring.");
  }
  return contractForm(name.name, arities, call, context);
};

/** `(_ name? [params] constraint…)` */
export const anonymousContract: Macro = (args, call, context) => {
  const name = symbolText(args[0]);
  const [params, ...constraints] = args.slice(name ? 1 : 0);
  if (!isVector(params)) throw new Malformed(call, "A contract needs a parameter vector.");
  return contractForm(name ?? "fn", [params, at(call).vector(...constraints)], call, context);
};

/** Each entry is `(name "doc" [params] [constraints] …)` or `(name "doc" a-contract)`. */
export const provide: Macro = (entries, call, context) => {
  const registrations = entries.map((entry) => {
    const [name, , ...rest] = itemsOf(entry);
    const [first] = rest;
    if (name?.type !== "symbol" || !first) {
      throw new Malformed(entry, "Each entry needs a function, a docstring and a contract.");
    }
    const build = at(entry);
    const given = isVector(first) ? contractForm(name.name, rest, entry, context) : first;
    const form = build.native(
      "gra/provided",
      (value) => (value instanceof ContractFn ? value.contract : value),
      [given],
    );
    return build.register("contract", context.qualify(name), form);
  });
  return at(call).call("do", ...registrations, at(call).literal(null));
};

export const defconstrainedfn: Macro = (args, call, context) => {
  const [name] = args;
  if (name?.type !== "symbol") throw new Malformed(call, "A function's name must be a symbol.");
  const higherOrder: Constraints[] = [];
  const plain = mapArities(args, (params, tail) => {
    const [form, ...body] = tail;
    if (!isVector(form) && !isMap(form)) return [params, ...tail];
    const constraints = readConstraints(params, form);
    if (constraints.higherOrder.length > 0) higherOrder.push({ ...constraints, pre: [], post: [] });
    return [params, conditionMap(form, constraints.pre, constraints.post), ...body];
  });
  const build = at(call);
  const defn = build.core("defn", ...plain);
  if (higherOrder.length === 0) return defn;
  const stage = new Stage();
  const clauses = higherOrder.map((arity) => constraintClause(stage, arity, context));
  const contract = stage.register(call, `${context.namespace}/${name.name}`, clauses, plain);
  return build.call("do", contract, defn);
};

/** The invariants are the contract of the positional factory. */
export const defconstrainedrecord: Macro = (
  [name, fields, , invariants, ...rest],
  call,
  context,
) => {
  if (name?.type !== "symbol" || !isVector(fields) || !invariants) {
    throw new Malformed(call, "A constrained record needs a name, fields, a text and invariants.");
  }
  const build = at(call);
  const stage = new Stage();
  const constraints = { ...readConstraints(fields, invariants), post: [] };
  const value = build.fresh();
  const test = build.core("instance?", build.reference(name), value);
  return build.call(
    "do",
    stage.register(call, `${context.namespace}/->${name.name}`, [
      constraintClause(stage, constraints, context),
    ]),
    build.core("defrecord", name, fields, ...rest),
    build.core("defn", at(name).symbol(`${name.name}?`), build.vector(value), test),
  );
};
