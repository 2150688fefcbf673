import type { Span } from "../base/source.ts";
import { share } from "../values/cell.ts";
import { Throwable } from "../values/errors.ts";
import { call } from "../values/fn.ts";
import { NO_BINDINGS, Run, run, scoped, within } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { judge } from "./breach.ts";
import { here } from "./call-frame.ts";
import { CallTracer } from "./calls.ts";
import { type RunPlan, TOO_MANY_TESTS } from "./choices.ts";
import { realize } from "./escapes.ts";
import { CalleeFault, EndOfRun, Execution } from "./execution.ts";
import type { Subject } from "./subject.ts";
import type { Trace } from "./trace.ts";

/** Steps for one run at normal effort. */
const RUN_STEPS = 20_000;

/** A run that notes whether chance had a hand in it. */
class TracedRun extends Run {
  constructor(
    private readonly execution: Execution,
    seed: number,
  ) {
    const tracer = new CallTracer(execution, 0, false, true);
    super(run.world, RUN_STEPS * execution.stepFactor, tracer, seed);
  }

  override random(): number {
    this.execution.trace.random = true;
    return super.random();
  }
}

/** Runs a subject once, and then the closures and lazy seqs that it hands on. */
export function perform(subject: Subject, args: Value[], plan: RunPlan): Trace {
  const execution = new Execution(subject, args, plan);
  const { trace } = execution;
  const own = new TracedRun(execution, plan.seed);
  within(own, () => {
    trace.end = endOf(execution, () => callSubject(execution));
    // What a test hands on may be there to fail, or run under mocks.
    const mayGoOn = !execution.isTest || subject.name === null;
    if (mayGoOn && (trace.end === "returned" || trace.end === "threw")) runEscaped(execution);
  });
  if (!trace.faults.some(({ breach }) => breach)) trace.faults.push(...execution.secondaryFaults);
  trace.varies = trace.tape.length > 0 || trace.drew || trace.random;
  trace.exhaustive = execution.choices.exhaustive;
  trace.steps = own.budget - own.steps + own.overhead;
  return trace;
}

function callSubject(execution: Execution): void {
  const { subject, trace, args } = execution;
  const result = subject.start([...args]);
  const value = isUnknown(result) ? result.settled : result;
  const site = subject.bodyIndex.owns(run.returnSite) ? run.returnSite : subject.span;
  trace.result = value;
  trace.returnSite = site;
  handOn(execution, value);
  const verdict = judge(subject.clauses, { args, result: value, mayLack: execution.keys.mayLack });
  trace.judged = verdict !== "maybe";
  const breach = typeof verdict === "string" ? undefined : verdict;
  execution.emit("returned", { value, breach, at: here(site) });
}

/** Realizes a result and notes its closures. A seq that gra cannot follow is still a result. */
function handOn({ escapes }: Execution, value: Value): void {
  const { steps } = run;
  try {
    realize(value);
  } catch (caught) {
    if (caught instanceof CalleeFault || asSignal(caught) instanceof Thrown) throw caught;
    run.steps = Math.max(run.steps, steps >> 1);
  }
  escapes.add([value]);
}

/** Runs the functions and lazy seqs that were handed on, each as if nothing else were. */
function runEscaped(execution: Execution): void {
  const { escapes, assumptions, path, subject, trace } = execution;
  const isRoot = subject.clauses.length === 0 && subject.name === null;
  const each = (span: Span, isAssumed: boolean, body: () => Value, isStarted = false) => {
    execution.assumptions = [...assumptions];
    if (isAssumed) execution.assume({ type: "called", span, isStarted });
    execution.path = new Set(path);
    run.steps -= 1 + path.size;
    Unknown.apart(() => endOf(execution, () => handOn(execution, body())));
  };
  // Their callers may have called any of them before.
  if (escapes.pending.length > 0) share([trace.result], { cause: "state", name: "a closure" });
  let roots = isRoot ? escapes.pending.length : 0;
  while (run.steps > 0 && !trace.limit) {
    const next = escapes.pending.shift();
    const lazy = next ? undefined : escapes.unrealized.pop();
    if (execution.isTest && roots <= 0) break;
    if (next) each(next.span, roots-- <= 0, () => call(next.callee, next.args), next.isStarted);
    else if (lazy) each(subject.span, true, () => lazy);
    else break;
  }
}

function endOf(execution: Execution, body: () => void): Trace["end"] {
  try {
    scoped({ site: null, stack: null, bindings: NO_BINDINGS }, body);
    return "returned";
  } catch (caught) {
    if (caught instanceof EndOfRun) return "failed";
    if (caught instanceof CalleeFault) return "cut";
    const signal = asSignal(caught);
    if (signal instanceof Thrown) {
      const isAccident = isAnAccident(execution, signal);
      execution.emit("threw", { thrown: signal, isAccident });
      if (!isAccident) return "threw";
      return execution.locate(signal) ? "failed" : "cut";
    }
    if (signal instanceof Exhausted) execution.trace.limit ??= signal.limit;
    if (signal instanceof Exhausted && signal !== TOO_MANY_TESTS) run.limit ??= signal.limit;
    return "cut";
  }
}

function isAnAccident({ subject, assumptions }: Execution, { kind, error }: Thrown): boolean {
  if (kind === "deliberate" || !(error instanceof Throwable)) return false;
  if (kind === "overflow" && !subject.settings.strict) return false;
  // Another thread's exception comes out where its result is waited for, and may be caught there.
  return !(
    assumptions.some((one) => one.type === "called" && one.isStarted) &&
    subject.bodyIndex.nodes.some(({ node }) => node.op === "try" && node.catches.length > 0)
  );
}
