import type { Clause } from "../contracts/contract.ts";
import type { TracedFn } from "../contracts/traced-fn.ts";
import { UnknownException } from "../eval/exceptions.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { run } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import type { Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import type { Assumption } from "./assumption.ts";
import { type BranchEdge, MAX_PATH } from "./body-index.ts";
import { asOverhead, breachOf } from "./breach.ts";
import { type BodyPlace, locate } from "./call-frame.ts";
import { Choices, type RunPlan } from "./choices.ts";
import { isContradictory } from "./contradictions.ts";
import { type FaultReport, listenersOf, type RunEvents, type RunView } from "./detector.ts";
import { Escapes } from "./escapes.ts";
import { type Fault, spanOf } from "./fault.ts";
import { AbsentKeys } from "./keys.ts";
import { blamesOpenValue, narrowed, takesFalse } from "./narrowing.ts";
import type { Subject } from "./subject.ts";
import { Trace } from "./trace.ts";

export const MAX_COMPARISONS = 400;
const MAX_HELPER_DECISIONS = 4;
/**
 * The calls, at any depth, that are followed once a test has called unknown code, until gra computes
 * an assertion. Few are computed after that, and none of those can be an error.
 */
const FRUITLESS_CALLS = 30;
/** Recursion over what a callee is drawn to give would never end. Later results stay unknown. */
const MAX_DRAWS = 24;
const MAX_DRAW_TRIES = 8;

/** Ends a run at a fault that has been noted. No `catch` clause sees it. */
export class EndOfRun {}

/** Ends the call of a callee that is checked on its own, at a fault that is reported there. */
export class CalleeFault {}

/** The state of one run of a subject on one tuple of arguments: what it has decided and seen. */
export class Execution implements RunView {
  readonly trace = new Trace();
  readonly choices: Choices;
  readonly keys: AbsentKeys;
  readonly escapes: Escapes;
  readonly handlers: { classes: readonly string[]; depth: number; decides: boolean }[] = [];
  readonly secondaryFaults: Fault[] = [];
  /** How many times the usual steps a run and its callees get. */
  readonly stepFactor: number;
  /** The test that the latest callee was given up on. */
  undecided: Unknown | undefined = undefined;
  assumptions: Assumption[] = [];
  path = new Set<BranchEdge>();
  private helperDecisions = 0;
  /** The calls that a test has made since it called unknown code, with no assertion computed since. */
  private fruitlessCalls: number | undefined = undefined;
  private readonly drawn: { callee: TracedFn; args: readonly Value[]; value: Value }[] = [];

  constructor(
    readonly subject: Subject,
    readonly args: Value[],
    readonly plan: RunPlan,
  ) {
    this.stepFactor = subject.settings.effort === "deep" ? 5 : 1;
    this.choices = new Choices(plan, this.trace.tape);
    this.keys = new AbsentKeys([...args]);
    this.escapes = new Escapes(subject);
  }

  /** A test states what the real code gives, so nothing may stand in for that. */
  get isTest(): boolean {
    return this.subject.bodyIndex.isTest;
  }

  locate({ site, stack }: Pick<Thrown, "site" | "stack"> = run): BodyPlace | undefined {
    return locate(this.subject.bodyIndex, site, stack);
  }

  /** Tells every rule of an event, and notes the faults that they see in it. */
  emit<E extends keyof RunEvents>(type: E, event: RunEvents[E]): void {
    let ends = false;
    for (const { name, listen } of listenersOf(this.subject.detectors, type)) {
      const report = listen(event, this);
      if (!report?.at) continue;
      this.note(name, report, report.at);
      ends ||= report.endsRun === true;
    }
    // An uncaught exception has ended the run already.
    if (ends && type !== "threw") throw new EndOfRun();
  }

  private note(rule: string, report: FaultReport, place: BodyPlace): void {
    const { subject, trace } = this;
    const { isSecondary } = report;
    const isExpected = subject.bodyIndex.at(place.site)?.trust === "expected";
    if (!isSecondary && (isExpected || isContradictory(this.assumptions))) return;
    // Another thread's body does run, but whoever waits for it may catch what it throws.
    const assumptions = this.assumptions.filter(
      (one) => one.type !== "called" || !one.isStarted || report.thrown,
    );
    (isSecondary ? this.secondaryFaults : trace.faults).push({
      rule,
      ...report,
      ...place,
      span: place.chain.length > 0 ? place.site : spanOf(report, place.site, subject.bodyIndex),
      values: report.values?.map(narrowed),
      blamesOpenValue: blamesOpenValue(report, this.assumptions),
      takesFalse: takesFalse(this.assumptions),
      assumptions,
      path: [...this.path].slice(-MAX_PATH),
      unknownCalls: [...trace.unknownCalls],
      decisions: trace.tape.length,
      random: trace.random,
    });
  }

  assume(assumption: Assumption): void {
    this.assumptions.push(assumption);
    if (assumption.type === "test") this.trace.tests.push(assumption);
    if (assumption.type === "drawn") this.trace.draws.push(assumption);
  }

  noteAssertion(): void {
    this.fruitlessCalls = undefined;
  }

  stopFollowingCalls(): void {
    if (this.isTest) this.fruitlessCalls = Infinity;
  }

  /** Counts one call. True if a test has so long had unknown results that it is not worth following. */
  isFruitless(): boolean {
    if (this.fruitlessCalls === undefined) return false;
    return ++this.fruitlessCalls > FRUITLESS_CALLS * this.stepFactor;
  }

  mayDecideInHelper(): boolean {
    return !this.isTest && ++this.helperDecisions <= MAX_HELPER_DECISIONS;
  }

  calledUnknown(origin: UnknownOrigin, args: readonly Value[]): void {
    const { unknownCalls } = this.trace;
    if (unknownCalls.length < MAX_COMPARISONS) unknownCalls.push({ origin, site: run.site, args });
    this.trace.approximated ??= origin.name;
    if (this.isTest) this.fruitlessCalls ??= 0;
    shareBindings(origin);
    this.mayThrow(origin.name);
  }

  /** Inside a `try`, whether a call that gra cannot compute throws is a decision. */
  mayThrow(callee: string): void {
    const handler = this.handlers.at(-1);
    if (!handler) return;
    // A callee that catches what this call may throw has a result that gra cannot tell.
    if (handler.depth > 0 && !(handler.decides && this.mayDecideInHelper())) throw UNDECIDED;
    for (const name of handler.classes) {
      const way = this.choices.choose(`${name} ${run.site?.start}`, false);
      this.assume({ type: "throws", callee, way });
      if (way)
        throw new Thrown(new UnknownException(name, callee), "deliberate", run.site, run.stack);
    }
  }

  /** A value that the callee's return spec allows, in place of its unknown result. */
  draw(callee: TracedFn, args: Value[], clauses: readonly Clause[], result: Unknown): Value {
    const ret = clauses.find((clause) => clause.ret && !acceptsAnything(clause.ret))?.ret;
    if (!ret || !this.plan.draws || this.isTest) return result;
    const same = this.drawn.find(
      (other) =>
        other.callee === callee &&
        other.args.length === args.length &&
        other.args.every((arg, i) => arg === args[i]),
    );
    if (same) return same.value;
    if (this.drawn.length >= MAX_DRAWS) return result;
    for (let tries = 0; tries < MAX_DRAW_TRIES; tries++) {
      const seed =
        (Math.imul(this.plan.seed, 31) + this.drawn.length * MAX_DRAW_TRIES + tries) >>> 1;
      const value = asOverhead(() => this.subject.sampler.draw(ret, result.kind, seed));
      if (value === undefined) break;
      if (breachOf(clauses, { args, result: value })) continue;
      this.drawn.push({ callee, args, value });
      this.trace.drew = true;
      // What a callee computes from its arguments may well hold more than its spec says.
      if (result.origin.cause === "function") this.keys.addSample(value);
      this.assume({ type: "drawn", callee: callee.name, args, value, origin: result.origin });
      return value;
    }
    return result;
  }
}
