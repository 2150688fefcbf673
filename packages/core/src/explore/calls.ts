import type { Clause } from "../contracts/contract.ts";
import { Contracted } from "../contracts/contracted.ts";
import { Closure } from "../eval/closure.ts";
import { acceptsAnything, kindOfSpec } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { call, Fn, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown, type Origin, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Boundary, here, locate } from "./boundary.ts";
import { judgeArguments, judgeResult } from "./breach.ts";
import { TOO_MANY_TESTS } from "./choices.ts";
import type { Breach } from "./fault.ts";
import { Lens } from "./lens.ts";
import { ASSERTION_ERROR } from "./outline.ts";
import { BROKEN } from "./trace.ts";
import type { Trial } from "./trial.ts";

/** Ends a run at a fault that has been noted. No `catch` clause sees it. */
export class Halt {}

/** Ends the call of a callee that is checked on its own, at a fault that is reported there. */
export class CalleeFault {}

/** Steps for one call from the function's own body. A callee that needs more gives an Unknown. */
const CALLEE_STEPS = 4_000;

/** The result of a call that gra did not follow to its end, and which may have changed what it could reach. */
function unknownResult(
  callee: Contracted,
  origin: Origin | undefined,
  args: readonly Value[],
): Unknown {
  const result = new Unknown(Kind.any, origin ?? { cause: "open", name: callee.name });
  result.inputs = args;
  release(args, result.origin);
  shareBindings(result.origin);
  return result;
}

/** What a call with bad arguments gives, where that does not end the run. */
function onBadArguments(lens: Lens, callee: Contracted, args: Value[], breach: Breach): Value {
  const { trial } = lens;
  const { outline, clauses } = trial.subject;
  const place = locate(outline, run.site, run.stack);
  const isExpected =
    (place && outline.at(place.site)?.trust === "expected") ||
    trial.handlers.some(({ classes }) => trial.isTest || classes.includes(ASSERTION_ERROR));
  if (breach.clause.inline) {
    if (place && !isExpected && lens.depth === 0) {
      trial.sight({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    }
    return call(callee.body, args);
  }
  if (place && !isExpected) {
    trial.sight({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    if (clauses.length > 0) throw new Halt();
  } else if (!place && lens.answered) throw new CalleeFault();
  return unknownResult(callee, undefined, args);
}

function sourceOf(callee: Contracted) {
  let { body } = callee;
  while (body instanceof Contracted) body = body.body;
  return body instanceof Closure ? body.template.node.span : undefined;
}

/** Steps into a callee. What stops it short gives an Unknown, unless it is an exception. */
function stepInto(
  lens: Lens,
  callee: Contracted,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const { trial } = lens;
  const { subject } = trial;
  const code = sourceOf(callee);
  const answers = code !== undefined && clauses.some((clause) => !clause.guardOnly);
  const isOpenEnded = clauses.every(({ ret }) => !ret || acceptsAnything(ret));
  const decides = lens.decides && isOpenEnded && (!code || subject.isOwnFile(code.source.path));
  const inner = new Lens(trial, lens.depth + 1, lens.answered || answers, decides);
  const isLimited = lens.depth === 0 && run.steps > 2 * CALLEE_STEPS;
  const reserve = isLimited ? run.steps - CALLEE_STEPS * trial.patience : 0;
  const { observer, site, stack, returnSite } = run;
  const recursive = callee.name === subject.name;
  run.steps -= reserve;
  run.observer = inner;
  run.stack = new Boundary(
    callee,
    args.length,
    answers,
    recursive,
    site,
    code ?? subject.span,
    stack,
  );
  run.site = null;
  let result: Value | undefined;
  let stop: unknown;
  // A `finally` would throw each signal a second time, and a throw costs as much as ten steps.
  try {
    result = call(callee.body, args);
  } catch (caught) {
    stop = caught;
  }
  run.observer = observer;
  run.site = site;
  run.stack = stack;
  run.returnSite = returnSite;
  const isSpent = run.steps < 0;
  run.steps += reserve;
  return result === undefined
    ? afterStop(trial, callee, args, stop, { answers, isLimited, isSpent })
    : result;
}

/** What a call gives that did not return. */
function afterStop(
  trial: Trial,
  callee: Contracted,
  args: Value[],
  caught: unknown,
  { answers, isLimited, isSpent }: Record<"answers" | "isLimited" | "isSpent", boolean>,
): Value {
  if (caught instanceof CalleeFault) return unknownResult(callee, BROKEN, args);
  const signal = asSignal(caught);
  if (signal instanceof Exhausted && !isLimited) throw signal;
  if (signal instanceof Exhausted && signal !== TOO_MANY_TESTS) {
    run.limit ??= isSpent ? "the limit on the steps of one call" : signal.limit;
  }
  if (signal instanceof Thrown) {
    const isTheirs =
      answers && !signal.deliberate && !locate(trial.subject.outline, signal.site, signal.stack);
    if (!isTheirs || trial.handlers.length > 0) throw signal;
    return unknownResult(callee, BROKEN, args);
  }

  const origin: Origin | undefined =
    signal instanceof Exhausted ? { cause: "limit", name: signal.limit } : trial.undecided?.origin;
  const result = unknownResult(callee, origin, args);
  trial.calledUnknown({ cause: "open", name: callee.name }, args);
  return result;
}

/** A `>fn` in the function's own body is checked along with it. */
function callInline(
  lens: Lens,
  callee: Contracted,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const value = call(callee.body, args);
  const site = run.returnSite;
  const breach = judgeResult(clauses, args, value);
  if (typeof breach === "string" || !lens.trial.subject.outline.owns(site)) return value;
  lens.trial.sight({ rule: "return-spec", breach, value }, here(site));
  throw new Halt();
}

function resultOf(
  lens: Lens,
  callee: Contracted,
  args: Value[],
  clauses: readonly Clause[],
): Value {
  const { trial } = lens;
  const standIn = clauses.find((clause) => clause.standIn !== undefined)?.standIn;
  if (standIn !== undefined && !trial.isTest) {
    trial.assume({ type: "stand-in", callee: callee.name });
    return stepInto(lens, new Contracted(callee.name, standIn, []), args, clauses);
  }
  if (trial.subject.settings.inferPurity || clauses.some((clause) => clause.pure)) {
    return stepInto(lens, callee, args, clauses);
  }
  const result = unknownResult(callee, { cause: "function", name: callee.name }, args);
  trial.calledUnknown(result.origin, args);
  return result;
}

/** Holds one call to the callee's contracts, and gives what the caller goes on with. */
export function checkCall(lens: Lens, callee: Contracted, args: Value[]): Value {
  const { trial } = lens;
  if (!callee.accepts(args.length)) return call(callee.body, args);
  const first = args[0];
  // A value that was drawn as passing this very predicate passes it.
  if (args.length === 1 && isUnknown(first) && first.satisfies.includes(callee)) return true;
  const clauses = callee.clausesFor(args.length);
  if (clauses.length === 0) return resultOf(lens, callee, args, clauses);

  // Deep inside other contracted functions, their own checks have covered the calls.
  if (!lens.answered || trial.subject.outline.owns(run.site)) {
    if (lens.depth === 0) trial.steerBy(clauses, args);
    const breach = judgeArguments(clauses, args, lens.depth === 0 ? trial.keys.mayLack : undefined);
    if (typeof breach !== "string") {
      if (!breach.ifAbsent) return onBadArguments(lens, callee, args, breach);
      const place = locate(trial.subject.outline, run.site, run.stack);
      if (place) trial.sight({ rule: "argument-spec", breach, callee: callee.name, args }, place);
    }
  }
  if (clauses.some((clause) => clause.inline)) return call(callee.body, args);
  const isInline = callee.name !== trial.subject.name && !callee.name.includes("/");
  if (isInline && lens.depth === 0) return callInline(lens, callee, args, clauses);

  let result = resultOf(lens, callee, args, clauses);
  if (isUnknown(result)) result = result.settled;
  const isBroken =
    !isUnknown(result) && !lens.answered && typeof judgeResult(clauses, args, result) !== "string";
  if (isBroken && !trial.isTest) result = unknownResult(callee, BROKEN, args);
  return isUnknown(result) && !lens.answered ? trial.draw(callee, args, clauses, result) : result;
}

/** In Reagent, a vector headed by a function is a call that is made later. */
export function checkRendering({ trial }: Lens, component: Value, args: Value[]): void {
  if (!(component instanceof Contracted) || component.contracts.length === 0) return;
  if (args.length > 0 && args.every((arg) => arg instanceof Fn)) return;
  const all = component.contracts.flatMap((contract) => contract.clauses);
  const markup = Kind.vector | Kind.fn;
  if (all.some(({ ret }) => ret && (kindOfSpec(ret) & markup) === 0)) return;
  const place = locate(trial.subject.outline, run.site, run.stack);
  if (!place) return;
  const breach = judgeArguments(component.clausesFor(args.length), args);
  const callee = component.name;
  if (typeof breach !== "string") {
    trial.sight({ rule: "argument-spec", breach, callee, args }, place, { type: "rendered" });
  } else if (!component.accepts(args.length)) {
    const message = `Wrong number of arguments (${args.length}) passed to \`${callee}\`.`;
    trial.sight({ rule: "arity", message }, place, { type: "rendered" });
  }
}
