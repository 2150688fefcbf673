import type { Clause } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { call, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import type { Observer } from "../values/observer.ts";
import { run, scoped } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { BROKEN } from "./assumption.ts";
import type { Breach } from "./breach.ts";
import { breachIn, judgeArguments, judgeResult } from "./breach.ts";
import { CallFrame, here } from "./call-frame.ts";
import { TOO_MANY_TESTS } from "./choices.ts";
import type { Execution } from "./execution.ts";
import { CalleeFault } from "./execution.ts";

/** How an execution follows the code at one depth of calls. */
export interface CallLevel {
  readonly execution: Execution;
  /** The number of named functions between the subject's body and here. */
  readonly depth: number;
  /** Inside a callee that is checked on its own. */
  readonly inContractedCallee: boolean;
  /** Whether a test on an Unknown is decided here. If not, the call's result is unknown. */
  readonly decides: boolean;
  /** The observer for a callee's body. */
  deeper(hasContract: boolean, decides: boolean): Observer;
}

type Clauses = readonly Clause[];

/** Steps for one call from the function's own body. A callee that needs more gives an Unknown. */
const CALLEE_STEPS = 4_000;

/** The result of a call that gra did not follow to its end, and which may have changed what it could reach. */
function unknownResult(
  callee: TracedFn,
  origin: UnknownOrigin | undefined,
  args: readonly Value[],
): Unknown {
  const result = new Unknown(Kind.any, origin ?? { cause: "open", name: callee.name });
  result.inputs = args;
  release(args, result.origin);
  shareBindings(result.origin);
  return result;
}

function sourceOf(callee: TracedFn) {
  let { body } = callee;
  while (body instanceof TracedFn) body = body.body;
  return body instanceof Closure ? body.template.node.span : undefined;
}

/** Steps into a callee. What stops it short gives an Unknown, unless it is an exception. */
function stepInto(level: CallLevel, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const { execution } = level;
  const { subject } = execution;
  const code = sourceOf(callee);
  const hasContract = code !== undefined && clauses.some((clause) => !clause.guardOnly);
  const isOpenEnded = clauses.every(({ ret }) => !ret || acceptsAnything(ret));
  const decides = level.decides && isOpenEnded && (!code || subject.isOwnFile(code.source.path));
  const inner = level.deeper(hasContract, decides);
  const isLimited = level.depth === 0 && run.steps > 2 * CALLEE_STEPS;
  const steps = isLimited ? CALLEE_STEPS * execution.stepFactor : undefined;
  const recursive = callee.name === subject.name;
  const stack = new CallFrame(
    callee,
    args.length,
    hasContract,
    recursive,
    run.site,
    code ?? subject.span,
    run.stack,
  );
  let stop: unknown;
  let isSpent = false;
  const result = scoped({ observer: inner, steps, stack, site: null }, () => {
    // A signal that left the scope would be thrown again, and a throw costs as much as ten steps.
    try {
      return call(callee.body, args);
    } catch (caught) {
      stop = caught;
      isSpent = run.steps < 0;
      return undefined;
    }
  });
  return result === undefined
    ? afterStop(execution, callee, args, stop, { hasContract, isLimited, isSpent })
    : result;
}

/** What a call gives that did not return. */
function afterStop(
  execution: Execution,
  callee: TracedFn,
  args: Value[],
  caught: unknown,
  { hasContract, isLimited, isSpent }: Record<"hasContract" | "isLimited" | "isSpent", boolean>,
): Value {
  if (caught instanceof CalleeFault) return unknownResult(callee, BROKEN, args);
  const signal = asSignal(caught);
  if (signal instanceof Exhausted && !isLimited) throw signal;
  if (signal instanceof Exhausted && signal !== TOO_MANY_TESTS) {
    run.limit ??= isSpent ? "the limit on the steps of one call" : signal.limit;
  }
  if (signal instanceof Thrown) {
    const isCallees = hasContract && signal.kind !== "deliberate" && !execution.locate(signal);
    if (!isCallees || execution.handlers.length > 0) throw signal;
    return unknownResult(callee, BROKEN, args);
  }

  const origin: UnknownOrigin | undefined =
    signal instanceof Exhausted
      ? { cause: "limit", name: signal.limit }
      : execution.undecided?.origin;
  const result = unknownResult(callee, origin, args);
  execution.calledUnknown({ cause: "open", name: callee.name }, args);
  return result;
}

function resultOf(level: CallLevel, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const { execution } = level;
  const standIn = clauses.find((clause) => clause.standIn !== undefined)?.standIn;
  if (standIn !== undefined && !execution.isTest) {
    execution.assume({ type: "stand-in", callee: callee.name });
    return stepInto(level, new TracedFn(callee.name, standIn, []), args, clauses);
  }
  if (execution.subject.settings.inferPurity || clauses.some((clause) => clause.pure)) {
    return stepInto(level, callee, args, clauses);
  }
  const result = unknownResult(callee, { cause: "function", name: callee.name }, args);
  execution.calledUnknown(result.origin, args);
  return result;
}

/** A `>fn` in the function's own body is checked along with it. */
function callLocal(execution: Execution, callee: TracedFn, args: Value[], clauses: Clauses): Value {
  const value = call(callee.body, args);
  const site = run.returnSite;
  const breach = breachIn(judgeResult(clauses, args, value));
  if (execution.subject.bodyIndex.owns(site))
    execution.emit("returned", { value, breach, at: here(site) });
  return value;
}

function breachOfCall(level: CallLevel, clauses: Clauses, args: Value[]): Breach | undefined {
  const { execution, depth, inContractedCallee } = level;
  // Deep inside other contracted functions, their own checks have covered the calls.
  const isCovered = inContractedCallee && !execution.subject.bodyIndex.owns(run.site);
  if (clauses.length === 0 || isCovered) return undefined;
  if (depth === 0) execution.steerBy(clauses, args);
  return breachIn(judgeArguments(clauses, args, depth === 0 ? execution.keys.mayLack : undefined));
}

/** Holds one call to the callee's contracts, and gives what the caller goes on with. */
export function checkCall(level: CallLevel, callee: TracedFn, args: Value[]): Value {
  const { execution } = level;
  if (!callee.accepts(args.length)) return call(callee.body, args);
  const first = args[0];
  // A value that was drawn as passing this very predicate passes it.
  if (args.length === 1 && isUnknown(first) && first.satisfies.includes(callee)) return true;
  const clauses = callee.clausesFor(args.length);
  const breach = breachOfCall(level, clauses, args);
  execution.emit("called", { callee, args, breach, depth: level.depth });
  if (clauses.length === 0) return resultOf(level, callee, args, clauses);
  if (breach && !breach.ifAbsent && !breach.clause.inline) {
    if (level.inContractedCallee && !execution.locate()) throw new CalleeFault();
    return unknownResult(callee, undefined, args);
  }
  if (clauses.some((clause) => clause.inline)) return call(callee.body, args);
  const isLocal = callee.name !== execution.subject.name && !callee.name.includes("/");
  if (isLocal && level.depth === 0) return callLocal(execution, callee, args, clauses);

  let result = resultOf(level, callee, args, clauses);
  if (isUnknown(result)) result = result.settled;
  const isBroken =
    !isUnknown(result) && !level.inContractedCallee && breachIn(judgeResult(clauses, args, result));
  if (isBroken && !execution.isTest) result = unknownResult(callee, BROKEN, args);
  return isUnknown(result) && !level.inContractedCallee
    ? execution.draw(callee, args, clauses, result)
    : result;
}
