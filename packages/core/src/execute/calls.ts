import type { Clause } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { call, Fn, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run, scoped } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { BROKEN } from "./assumption.ts";
import { boundsOfArguments } from "./bounds.ts";
import { asOverhead, type Breach, breachOf } from "./breach.ts";
import { CallFrame, here } from "./call-frame.ts";
import { TOO_MANY_TESTS } from "./choices.ts";
import { CalleeFault, type Execution, MAX_COMPARISONS } from "./execution.ts";
import { Tracer } from "./tracer.ts";

type Clauses = readonly Clause[];

/** Steps for one call from the function's own body. A callee that needs more gives an Unknown. */
const CALLEE_STEPS = 4_000;

/** The result of a call that gra did not follow to its end, and which may have changed what it could reach. */
function unknownResult(callee: TracedFn, args: Value[], origin?: UnknownOrigin): Unknown {
  const result = new Unknown(Kind.any, origin ?? { cause: "open", name: callee.name });
  result.inputs = args;
  release(args, result.origin);
  shareBindings(result.origin);
  return result;
}

function notFollowed(
  execution: Execution,
  callee: TracedFn,
  args: Value[],
  origin?: UnknownOrigin,
) {
  const result = unknownResult(callee, args, origin);
  execution.calledUnknown({ cause: "open", name: callee.name }, args);
  return result;
}

/** A call that breaks a contract may well throw, which matters where something would catch that. */
function afterBreach(
  execution: Execution,
  callee: TracedFn,
  args: Value[],
  origin?: UnknownOrigin,
) {
  return execution.handlers.length > 0
    ? notFollowed(execution, callee, args, origin)
    : unknownResult(callee, args, origin);
}

function sourceOf(callee: TracedFn) {
  let { body } = callee;
  while (body instanceof TracedFn) body = body.body;
  return body instanceof Closure ? body.template.span : undefined;
}

/** Steps into a callee. What stops it short gives an Unknown, unless it is an exception. */
function stepInto(tracer: Tracer, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const { execution, depth, inContractedCallee } = tracer;
  const { subject } = execution;
  const code = sourceOf(callee);
  if (code && (execution.isFruitless() || (depth > 0 && recursesOnUnknowns(callee, args))))
    return notFollowed(execution, callee, args);
  const hasContract = code !== undefined && clauses.some((clause) => !clause.guardOnly);
  const decides =
    tracer.decides &&
    clauses.every(({ ret }) => !ret || acceptsAnything(ret)) &&
    (!code || subject.isOwnFile(code.source.path));
  const observer = new CallTracer(execution, depth + 1, inContractedCallee || hasContract, decides);
  const isLimited = depth === 0 && run.steps > 2 * CALLEE_STEPS;
  const steps = isLimited ? CALLEE_STEPS * execution.stepFactor : undefined;
  const recursive = callee.name === subject.name;
  const stack = new CallFrame(callee, args.length, hasContract, recursive, code ?? subject.span);
  let stop: unknown;
  let isSpent = false;
  const result = scoped({ observer, steps, stack, site: null }, () => {
    // A signal that left the scope would be thrown again, and a throw costs as much as ten steps.
    try {
      return call(callee.body, args);
    } catch (caught) {
      stop = caught;
      isSpent = run.steps < 0;
      return undefined;
    }
  });
  if (result !== undefined) return result;
  if (stop instanceof CalleeFault) return afterBreach(execution, callee, args, BROKEN);
  const signal = asSignal(stop);
  if (signal instanceof Thrown) {
    const isCallees = hasContract && signal.kind !== "deliberate" && !execution.locate(signal);
    if (!isCallees || execution.handlers.length > 0) throw signal;
    return unknownResult(callee, args, BROKEN);
  }
  let origin = execution.undecided?.origin;
  if (signal instanceof Exhausted) {
    if (!isLimited) throw signal;
    const limit = isSpent ? "the limit on the steps of one call" : signal.limit;
    if (signal !== TOO_MANY_TESTS) run.limit ??= limit;
    origin = { cause: "limit", name: signal.limit };
  }
  return notFollowed(execution, callee, args, origin);
}

/** A recursive call with nothing known of its arguments can only do again what its caller does. */
function recursesOnUnknowns(callee: TracedFn, args: readonly Value[]): boolean {
  if (args.length === 0 || !args.every((arg) => isUnknown(arg) || arg instanceof Fn)) return false;
  for (let frame = run.stack; frame; frame = frame.caller) {
    if (frame instanceof CallFrame && frame.callee === callee && frame.count === args.length)
      return args.some(isUnknown);
  }
  return false;
}

function resultOf(tracer: Tracer, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const { execution } = tracer;
  const standIn = clauses.find((clause) => clause.standIn !== undefined)?.standIn;
  if (standIn !== undefined && !execution.isTest) {
    execution.assume({ type: "stand-in", callee: callee.name });
    return stepInto(tracer, new TracedFn(callee.name, standIn, []), args, clauses);
  }
  if (execution.subject.settings.inferPurity || clauses.some((clause) => clause.pure)) {
    return stepInto(tracer, callee, args, clauses);
  }
  const result = unknownResult(callee, args, { cause: "function", name: callee.name });
  execution.calledUnknown(result.origin, args);
  return result;
}

/** A `>fn` in the function's own body is checked along with it. */
function callLocal(execution: Execution, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const value = call(callee.body, args);
  const site = run.returnSite;
  const breach = breachOf(clauses, { args, result: value });
  if (execution.subject.bodyIndex.owns(site))
    execution.emit("returned", { value, breach, at: here(site) });
  return value;
}

function breachOfCall(tracer: Tracer, clauses: Clauses, args: Value[]): Breach | undefined {
  if (clauses.length === 0) return undefined;
  const { execution, depth, inContractedCallee } = tracer;
  // Deep inside other contracted functions, their own checks have covered the calls.
  const isCovered = inContractedCallee && !execution.subject.bodyIndex.owns(run.site);
  if (isCovered) return undefined;
  const { comparisons } = execution.trace;
  // The search then carries an argument across the bounds of the callee's spec.
  if (depth === 0 && execution.subject.clauses.length > 0 && comparisons.length < MAX_COMPARISONS)
    comparisons.push(...asOverhead(() => boundsOfArguments(clauses, args)));
  return breachOf(clauses, { args, mayLack: depth === 0 ? execution.keys.mayLack : undefined });
}

/** Holds one call to the callee's contracts, and gives what the caller goes on with. */
function checkCall(tracer: Tracer, callee: TracedFn, args: Value[]): Value {
  const { execution } = tracer;
  if (!callee.accepts(args.length)) return call(callee.body, args);
  const first = args[0];
  // A value that was drawn as passing this very predicate passes it.
  if (args.length === 1 && isUnknown(first) && first.satisfies.includes(callee)) return true;
  const clauses = callee.clausesFor(args.length);
  const breach = breachOfCall(tracer, clauses, args);
  execution.emit("called", { callee, args, breach, depth: tracer.depth });
  if (clauses.length === 0) return resultOf(tracer, callee, args, clauses);
  if (breach && !breach.ifAbsent && !breach.clause.inline) {
    if (tracer.inContractedCallee && !execution.locate()) throw new CalleeFault();
    return afterBreach(execution, callee, args);
  }
  if (clauses.some((clause) => clause.inline)) return call(callee.body, args);
  const isLocal =
    tracer.depth === 0 && callee.name !== execution.subject.name && !callee.name.includes("/");
  if (isLocal) return callLocal(execution, callee, args, clauses);

  let result = resultOf(tracer, callee, args, clauses);
  if (isUnknown(result)) result = result.settled;
  const isBroken =
    !isUnknown(result) && !tracer.inContractedCallee && breachOf(clauses, { args, result });
  if (isBroken && !execution.isTest) result = unknownResult(callee, args, BROKEN);
  return isUnknown(result) && !tracer.inContractedCallee
    ? execution.draw(callee, args, clauses, result)
    : result;
}

export class CallTracer extends Tracer {
  call(callee: TracedFn, args: Value[]): Value {
    return checkCall(this, callee, args);
  }
}
