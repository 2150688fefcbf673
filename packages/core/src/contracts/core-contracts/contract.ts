import { excerpt } from "../../base/source.ts";
import type { MacroContext } from "../../expand/macro.ts";
import type { Spec } from "../../specs/spec.ts";
import { arityError } from "../../values/errors.ts";
import { call, Fn, Native } from "../../values/fn.ts";
import { run } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import type { Value } from "../../values/value.ts";
import type { AssertedClaim } from "../assertions/claim.ts";
import { assertionClause } from "../assertions/clause.ts";
import { positionOf } from "../assertions/parameter-spec.ts";
import { type Clause, Contract } from "../contract.ts";
import { assertionError } from "../natives.ts";
import { ANY, allOf, positionalList } from "../parameters.ts";
import type { Stage, Staged } from "../stage.ts";
import { CallChecker, TracedFn } from "../traced-fn.ts";
import { verdictOn } from "../verdict.ts";
import type { Constraints, HigherOrder } from "./constraints.ts";

interface ConstrainedArity {
  readonly clause: Clause;
  /** The contracts of the arguments that are functions, by position. */
  readonly inner: ReadonlyMap<number, ContractFn>;
}

const ANY_ARITY = [0, Number.POSITIVE_INFINITY] as const;

/** What `contract` gives: a function that takes another function and the arguments for it. */
export class ContractFn extends Fn {
  readonly contract: Contract;

  constructor(
    readonly name: string,
    private readonly arities: readonly ConstrainedArity[],
  ) {
    super();
    this.contract = new Contract(arities.map(({ clause }) => clause));
  }

  accepts(count: number): boolean {
    return this.contract.clauseFor(count - 1) !== undefined;
  }

  invoke([target = null, ...args]: Value[]): Value {
    return call(this.around(target), args);
  }

  around(target: Value): TracedFn {
    const enforced = (...args: Value[]) => this.enforce(target, args);
    const definition = { arity: ANY_ARITY, lenient: true, call: enforced } as const;
    const earlier = target instanceof TracedFn ? target.contracts : [];
    const body = new Native(this.name, definition, [target]);
    return new TracedFn(this.name, body, [this.contract, ...earlier]);
  }

  private enforce(target: Value, args: Value[]): Value {
    const clause = this.contract.clauseFor(args.length);
    if (!clause) throw arityError(args.length, this.name);
    if (verdictOn(clause, args) === "invalid") throw assertionError("Pre-condition failure");
    const inner = this.arities.find((arity) => arity.clause === clause)?.inner;
    const wrapped = args.map((arg, i) => inner?.get(i)?.around(arg) ?? arg);
    const result = call(target, wrapped);
    // A checker judges the result itself.
    if (run.observer instanceof CallChecker) return result;
    if (verdictOn(clause, args, result) !== "invalid") return result;
    throw assertionError("Post-condition failure");
  }
}

/** The argument list of a clause as one spec, its conditions included. */
function argumentSpec(clause: Clause, { parameters }: Constraints): Spec | undefined {
  const open = parameters.fixed.map(() => ANY);
  const conditions = clause.requires.map(({ text, span, test }): Spec => {
    const holds = new Native(text, { arity: 1, call: (list) => test(toArray(list), null) });
    return { type: "predicate", test: holds, text, span };
  });
  return allOf([clause.args ?? positionalList(parameters, open, clause.span), ...conditions]);
}

function functionClaim(
  { form, subject, constraints }: HigherOrder,
  context: MacroContext,
): AssertedClaim {
  return {
    subject,
    explains: false,
    spec: (stage) => {
      const staged = constraintClause(stage, constraints, context);
      return (held) => {
        const clause = staged(held);
        const arities = [{ args: argumentSpec(clause, constraints), ret: clause.ret }];
        return { type: "function", arities, text: excerpt(form), span: form };
      };
    },
  };
}

export function constraintClause(
  stage: Stage,
  { form, parameters, pre, post, higherOrder }: Constraints,
  context: MacroContext,
): Staged<Clause> {
  const claims = higherOrder.map((inner) => functionClaim(inner, context));
  return assertionClause(stage, { context, parameters }, { span: form, pre, post, claims });
}

export function contractFn(
  stage: Stage,
  name: string,
  arities: readonly Constraints[],
  context: MacroContext,
): Staged<ContractFn> {
  const staged = arities.map((arity) => ({
    clause: constraintClause(stage, arity, context),
    inner: arity.higherOrder.map(({ subject, constraints }) => ({
      position: positionOf(subject, arity.parameters),
      contract: contractFn(stage, excerpt(subject), [constraints], context),
    })),
  }));
  return (held) =>
    new ContractFn(
      name,
      staged.map(({ clause, inner }) => ({
        clause: clause(held),
        inner: new Map(inner.map(({ position, contract }) => [position, contract(held)])),
      })),
    );
}
