import type { Clause } from "../contracts/contract.ts";
import { countsOf, signatureClause } from "../contracts/signature.ts";
import { CallChecker, TracedFn } from "../contracts/traced-fn.ts";
import { demandOf } from "../contracts/verdict.ts";
import { ArgumentSpace, freshArgs, type Sample } from "../samples/arguments.ts";
import { Sampler } from "../samples/sampler.ts";
import { newSolver } from "../search/solver.ts";
import type { FailedCall, Signature, Spec } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { Throwable } from "../values/errors.ts";
import { call, Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { attempt, Run, run, scoped, within } from "../values/run.ts";
import { asSignal, Thrown, UNDECIDED } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { deepParts } from "./parts.ts";

// clojure.spec holds a function to an `fspec` by calling it on samples, and so does gra.

const CALLS = 6;
const CALL_STEPS = 1_000;

const drawn = new WeakMap<World, Map<Signature, Sample[]>>();

function samplesOf(signature: Signature, clause: Clause): Sample[] {
  const known = drawn.get(run.world) ?? new Map<Signature, Sample[]>();
  drawn.set(run.world, known);
  const draw = () => {
    const { minArgs: min, maxArgs: max } = countsOf(signature.args);
    const sampler = new Sampler({ seed: 1, strict: false, literals: [], newSolver });
    const space = new ArgumentSpace([clause], { min, max }, sampler);
    return Array.from({ length: CALLS }).flatMap(() => space.draw() ?? []);
  };
  const samples = known.get(signature) ?? within(new Run(run.world, Infinity), draw);
  known.set(signature, samples);
  return samples;
}

function refuses(clause: Clause, args: Value[]): boolean {
  const { spec, value } = demandOf(clause, args);
  return spec !== undefined && validate(spec, value) === "invalid";
}

/** What goes wrong inside a callee with a contract is its own fault, and says nothing here. */
class Trusting extends CallChecker {
  call(callee: TracedFn, args: Value[]): Value {
    const clauses = callee.clausesFor(args.length);
    if (clauses.length === 0 || !callee.accepts(args.length)) return call(callee.body, args);
    if (clauses.some((clause) => refuses(clause, args))) throw UNDECIDED;
    const result = attempt(() => call(callee.body, args));
    const isBroken = ({ ret }: Clause) => ret && validate(ret, result ?? null) === "invalid";
    if (result === undefined || clauses.some(isBroken)) throw UNDECIDED;
    return result;
  }
}

function outcomeOf(fn: Value, args: Value[], clause: Clause): FailedCall | undefined {
  if (fn instanceof TracedFn && fn.clausesFor(args.length).some((own) => refuses(own, args))) {
    return { args, outcome: "refused", value: null };
  }
  try {
    const value = scoped({ observer: new Trusting() }, () => call(fn, [...args]));
    const breaks =
      (clause.ret && validate(clause.ret, value) === "invalid") ||
      clause.ensures.some((relation) => attempt(() => relation.test(args, value)) === false);
    return breaks ? { args, outcome: "returned", value } : undefined;
  } catch (caught) {
    const signal = asSignal(caught);
    if (!(signal instanceof Thrown) || signal.kind === "deliberate") return undefined;
    const { error } = signal;
    const isFault = error instanceof Throwable && signal.kind !== "overflow";
    return isFault ? { args, outcome: "threw", value: error.message } : undefined;
  }
}

/** A call that the function spec allows, and on which the function breaks it. */
export function failedCall(spec: Spec & { type: "function" }, fn: Value): FailedCall | undefined {
  const { span } = spec;
  // Calls that the code does not make must not change its state.
  const holdsState = () =>
    [...deepParts([fn], { throughUnknowns: true })].some((part) => kindOf(part) === Kind.cell);
  const isCallable = fn instanceof Fn || (isUnknown(fn) && fn.behaviour !== undefined);
  if (!span || !isCallable || holdsState()) return undefined;
  for (const signature of spec.arities.filter(({ args }) => args)) {
    const clause = signatureClause("spec", signature, span);
    for (const sample of samplesOf(signature, clause).filter(({ certain }) => certain)) {
      const steps = Math.min(run.steps, CALL_STEPS);
      const failed = attempt(() => outcomeOf(fn, freshArgs(sample), clause), { steps });
      if (failed) return failed;
    }
  }
  return undefined;
}
