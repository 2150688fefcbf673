import type { Clause } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { acceptsAnything, kindOfSpec } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { call, Fn, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run, scoped } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { ASSERTION_ERROR } from "./body-index.ts";
import { judgeArguments, judgeResult } from "./breach.ts";
import { CallFrame, here, locate } from "./call-frame.ts";
import { TOO_MANY_TESTS } from "./choices.ts";
import type { Execution } from "./execution.ts";
import type { Breach, Detail } from "./fault.ts";
import { BROKEN } from "./trace.ts";
import { Tracer } from "./tracer.ts";

/** Ends a run at a fault that has been noted. No `catch` clause sees it. */
export class EndOfRun {}

/** Ends the call of a callee that is checked on its own, at a fault that is reported there. */
export class CalleeFault {}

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

/** What a call with bad arguments gives, where that does not end the run. */
function onBadArguments(tracer: Tracer, callee: TracedFn, args: Value[], breach: Breach): Value {
  const { execution } = tracer;
  const { bodyIndex, clauses } = execution.subject;
  const place = locate(bodyIndex, run.site, run.stack);
  const isExpected =
    (place && bodyIndex.at(place.site)?.trust === "expected") ||
    execution.handlers.some(({ classes }) => execution.isTest || classes.includes(ASSERTION_ERROR));
  if (breach.clause.inline) {
    if (place && !isExpected && tracer.depth === 0) {
      execution.report({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    }
    return call(callee.body, args);
  }
  if (place && !isExpected) {
    execution.report({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    if (clauses.length > 0) throw new EndOfRun();
  } else if (!place && tracer.inContractedCallee) throw new CalleeFault();
  return unknownResult(callee, undefined, args);
}

function sourceOf(callee: TracedFn) {
  let { body } = callee;
  while (body instanceof TracedFn) body = body.body;
  return body instanceof Closure ? body.template.node.span : undefined;
}

/** Steps into a callee. What stops it short gives an Unknown, unless it is an exception. */
function stepInto(
  tracer: Tracer,
  callee: TracedFn,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const { execution } = tracer;
  const { subject } = execution;
  const code = sourceOf(callee);
  const hasContract = code !== undefined && clauses.some((clause) => !clause.guardOnly);
  const isOpenEnded = clauses.every(({ ret }) => !ret || acceptsAnything(ret));
  const decides = tracer.decides && isOpenEnded && (!code || subject.isOwnFile(code.source.path));
  const inner = new Tracer(
    execution,
    tracer.depth + 1,
    tracer.inContractedCallee || hasContract,
    decides,
  );
  const isLimited = tracer.depth === 0 && run.steps > 2 * CALLEE_STEPS;
  const steps = isLimited ? CALLEE_STEPS * execution.patience : undefined;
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
    const isTheirs =
      hasContract &&
      signal.kind !== "deliberate" &&
      !locate(execution.subject.bodyIndex, signal.site, signal.stack);
    if (!isTheirs || execution.handlers.length > 0) throw signal;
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

/** A `>fn` in the function's own body is checked along with it. */
function callInline(
  tracer: Tracer,
  callee: TracedFn,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const value = call(callee.body, args);
  const site = run.returnSite;
  const breach = judgeResult(clauses, args, value);
  if (typeof breach === "string" || !tracer.execution.subject.bodyIndex.owns(site)) return value;
  tracer.execution.report({ rule: "return-spec", breach, value }, here(site));
  throw new EndOfRun();
}

function resultOf(
  tracer: Tracer,
  callee: TracedFn,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const { execution } = tracer;
  const standIn = clauses.find((clause) => clause.standIn !== undefined)?.standIn;
  if (standIn !== undefined && !execution.isTest) {
    execution.assume({ type: "stand-in", callee: callee.name });
    return stepInto(tracer, new TracedFn(callee.name, standIn, []), args, clauses);
  }
  if (execution.subject.settings.inferPurity || clauses.some((clause) => clause.pure)) {
    return stepInto(tracer, callee, args, clauses);
  }
  const result = unknownResult(callee, { cause: "function", name: callee.name }, args);
  execution.calledUnknown(result.origin, args);
  return result;
}

/** Holds one call to the callee's contracts, and gives what the caller goes on with. */
export function checkCall(tracer: Tracer, callee: TracedFn, args: Value[]): Value {
  const { execution } = tracer;
  if (!callee.accepts(args.length)) return call(callee.body, args);
  const first = args[0];
  // A value that was drawn as passing this very predicate passes it.
  if (args.length === 1 && isUnknown(first) && first.satisfies.includes(callee)) return true;
  const clauses = callee.clausesFor(args.length);
  if (clauses.length === 0) return resultOf(tracer, callee, args, clauses);

  // Deep inside other contracted functions, their own checks have covered the calls.
  if (!tracer.inContractedCallee || execution.subject.bodyIndex.owns(run.site)) {
    if (tracer.depth === 0) execution.steerBy(clauses, args);
    const breach = judgeArguments(
      clauses,
      args,
      tracer.depth === 0 ? execution.keys.mayLack : undefined,
    );
    if (typeof breach !== "string") {
      if (!breach.ifAbsent) return onBadArguments(tracer, callee, args, breach);
      const place = locate(execution.subject.bodyIndex, run.site, run.stack);
      if (place)
        execution.report({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    }
  }
  if (clauses.some((clause) => clause.inline)) return call(callee.body, args);
  const isInline = callee.name !== execution.subject.name && !callee.name.includes("/");
  if (isInline && tracer.depth === 0) return callInline(tracer, callee, args, clauses);

  let result = resultOf(tracer, callee, args, clauses);
  if (isUnknown(result)) result = result.settled;
  const isBroken =
    !isUnknown(result) &&
    !tracer.inContractedCallee &&
    typeof judgeResult(clauses, args, result) !== "string";
  if (isBroken && !execution.isTest) result = unknownResult(callee, BROKEN, args);
  return isUnknown(result) && !tracer.inContractedCallee
    ? execution.draw(callee, args, clauses, result)
    : result;
}

/** In Reagent, a vector headed by a function is a call that is made later. */
export function checkRendering({ execution }: Tracer, component: Value, args: Value[]): void {
  if (!(component instanceof TracedFn) || component.contracts.length === 0) return;
  if (args.length > 0 && args.every((arg) => arg instanceof Fn)) return;
  const all = component.contracts.flatMap((contract) => contract.clauses);
  const markup = Kind.vector | Kind.fn;
  if (all.some(({ ret }) => ret && (kindOfSpec(ret) & markup) === 0)) return;
  const place = locate(execution.subject.bodyIndex, run.site, run.stack);
  if (!place) return;
  const callee = component.name;
  const passed = withMissingAsNil(component, args);
  const breach = judgeArguments(component.clausesFor(passed.length), passed);
  if (typeof breach === "string" && component.accepts(passed.length)) return;
  const detail: Detail =
    typeof breach === "string" || passed !== args
      ? { rule: "arity", callee, count: args.length }
      : { rule: "argument-spec", breach, callee, args };
  execution.report(detail, place, { type: "rendered" });
}

/** In JavaScript, a function of one arity gets nil for the arguments that are left out. */
function withMissingAsNil({ body }: TracedFn, args: Value[]): Value[] {
  const [arity, other] = body instanceof Closure ? body.template.node.arities : [];
  if (!arity || other || arity.params.length <= args.length) return args;
  return arity.params.map((_, i) => args[i] ?? null);
}
