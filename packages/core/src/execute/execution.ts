import type { Span } from "../base/source.ts";
import type { Clause } from "../contracts/contract.ts";
import type { TracedFn } from "../contracts/traced-fn.ts";
import { UnknownException } from "../eval/exceptions.ts";
import type { OpenKeys } from "../samples/open-keys.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { shareBindings } from "../values/cell.ts";
import { Throwable } from "../values/errors.ts";
import { call } from "../values/fn.ts";
import { OpenMap } from "../values/map.ts";
import type { Branch, Comparison } from "../values/observer.ts";
import { NO_BINDINGS, Run, run, scoped, within } from "../values/run.ts";
import { asSignal, Exhausted, Thrown, UNDECIDED } from "../values/signals.ts";
import { isUnknown, type Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { type BranchEdge, MAX_PATH } from "./body-index.ts";
import { boundsOfArguments } from "./bounds.ts";
import { asOverhead, judgeResult } from "./breach.ts";
import { type BodyPlace, here, locate } from "./call-frame.ts";
import { CalleeFault, EndOfRun } from "./calls.ts";
import { Choices, type RunPlan, TOO_MANY_TESTS } from "./choices.ts";
import { isContradictory } from "./contradictions.ts";
import { Escapes, realize } from "./escapes.ts";
import type { Detail } from "./fault.ts";
import { KeyUses } from "./keys.ts";
import { asItStands, blamesOpenValue, takesFalse } from "./narrowing.ts";
import { deepParts } from "./parts.ts";
import { pointAt } from "./pointing.ts";
import type { Subject } from "./subject.ts";
import { type Assumption, type Occurrence, Trace } from "./trace.ts";
import { Tracer } from "./tracer.ts";

/** Steps for one run at normal effort. */
const RUN_STEPS = 20_000;
const MAX_COMPARISONS = 400;
const MAX_HELPER_DECISIONS = 4;
const MAX_DRAW_TRIES = 8;

/** A run that knows whether chance had a hand in it. */
class WatchedRun extends Run {
  usedRandom = false;

  override random(): number {
    this.usedRandom = true;
    return super.random();
  }
}

/** One run of a subject on one tuple of arguments. */
export class Execution {
  readonly trace = new Trace();
  readonly choices: Choices;
  readonly keys = new KeyUses(this);
  readonly escapes: Escapes;
  /** The `try` forms that are being evaluated, outermost first. */
  readonly handlers: { classes: readonly string[]; tracer: Tracer }[] = [];
  /** How many times the usual steps a run and its callees get. */
  readonly patience: number;
  /** The test that the latest callee was given up on. */
  undecided: Unknown | undefined;
  private readonly run: WatchedRun;
  private assumptions: Assumption[] = [];
  private path = new Set<BranchEdge>();
  private helperDecisions = 0;
  private readonly drawn: { callee: TracedFn; args: readonly Value[]; value: Value }[] = [];
  private readonly promised: Value[] = [];
  private sampledKeys: Set<unknown> | undefined;

  constructor(
    readonly subject: Subject,
    private readonly args: Value[],
    private readonly plan: RunPlan,
  ) {
    this.patience = subject.settings.effort === "deep" ? 5 : 1;
    this.run = new WatchedRun(
      run.world,
      RUN_STEPS * this.patience,
      new Tracer(this, 0, false, true),
      plan.seed,
    );
    this.choices = new Choices(plan, this.trace.tape);
    this.escapes = new Escapes(subject);
  }

  /** A test states what the real code gives, so nothing may stand in for that. */
  get isTest(): boolean {
    return this.subject.bodyIndex.isTest;
  }

  perform(): Trace {
    const { trace } = this;
    within(this.run, () => {
      trace.end = this.guarded(() => this.callSubject());
      // What a test hands on may be there to fail, or run under mocks.
      const mayGoOn = !this.isTest || this.subject.name === null;
      if (mayGoOn && (trace.end === "returned" || trace.end === "threw")) this.speculate();
    });
    if (
      !trace.occurrences.some(
        ({ fault }) => fault.detail.rule === "return-spec" || fault.detail.rule === "argument-spec",
      )
    ) {
      trace.occurrences.push(...this.keys.occurrences(this.args, trace.result));
    }
    trace.random = this.run.usedRandom;
    trace.drew = this.drawn.length > 0;
    trace.varies = trace.tape.length > 0 || trace.drew || trace.random;
    trace.exhaustive = this.choices.exhaustive;
    trace.steps = this.run.budget - this.run.steps + this.run.overhead;
    return trace;
  }

  private callSubject(): void {
    const { subject, trace, args } = this;
    const result = subject.start([...args]);
    const value = isUnknown(result) ? result.settled : result;
    const site = subject.bodyIndex.owns(run.returnSite) ? run.returnSite : subject.span;
    trace.result = value;
    trace.returnSite = site;
    this.realize(value);
    this.escapes.add([value]);
    const breach = judgeResult(subject.clauses, args, value, this.keys.mayLack);
    trace.judged = breach !== "maybe";
    if (typeof breach === "string") return;
    this.report({ rule: "return-spec", breach, value }, here(site));
    if (!breach.ifAbsent) throw new EndOfRun();
  }

  /** A seq that gra cannot follow to its end is still a result. */
  private realize(value: Value): void {
    const { steps } = run;
    try {
      realize(value);
    } catch (caught) {
      if (caught instanceof CalleeFault) throw caught;
      if (asSignal(caught) instanceof Thrown) throw caught;
      run.steps = Math.max(run.steps, steps >> 1);
    }
  }

  /** Runs the functions and lazy seqs that were handed on, each as if nothing else were. */
  private speculate(): void {
    const { escapes, assumptions, path, subject } = this;
    const isRoot = subject.clauses.length === 0 && subject.name === null;
    const each = (span: Span, isAssumed: boolean, body: () => Value, isStarted = false) => {
      this.assumptions = isAssumed
        ? [...assumptions, { type: "called", span, isStarted }]
        : [...assumptions];
      this.path = new Set(path);
      run.steps -= 1 + path.size;
      this.guarded(() => {
        const value = body();
        this.realize(value);
        escapes.add([value]);
      });
    };
    let roots = isRoot ? escapes.waiting : 0;
    while (run.steps > 0 && !this.trace.limit) {
      const next = escapes.next();
      const lazy = next ? undefined : escapes.unrealized.pop();
      if (this.isTest && roots <= 0) break;
      if (next) each(next.span, roots-- <= 0, () => call(next.callee, next.args), next.isStarted);
      else if (lazy) each(subject.span, true, () => lazy);
      else break;
    }
  }

  private guarded(body: () => void): Trace["end"] {
    try {
      scoped({ site: null, stack: null, bindings: NO_BINDINGS }, body);
      return "returned";
    } catch (caught) {
      if (caught instanceof EndOfRun) return "failed";
      if (caught instanceof CalleeFault) return "cut";
      const signal = asSignal(caught);
      if (signal instanceof Thrown) return this.uncaught(signal);
      if (signal instanceof Exhausted) this.trace.limit ??= signal.limit;
      if (signal instanceof Exhausted && signal !== TOO_MANY_TESTS) run.limit ??= signal.limit;
      return "cut";
    }
  }

  private uncaught(thrown: Thrown): Trace["end"] {
    if (thrown.kind === "deliberate" || !(thrown.error instanceof Throwable)) return "threw";
    const { bodyIndex, settings } = this.subject;
    if (!settings.strict && thrown.kind === "overflow") return "threw";
    // Another thread's exception comes out where its result is waited for.
    const isElsewhere = this.assumptions.some((one) => one.type === "called" && one.isStarted);
    if (
      isElsewhere &&
      bodyIndex.nodes.some(({ node }) => node.op === "try" && node.catches.length > 0)
    )
      return "threw";
    const place = locate(bodyIndex, thrown.site, thrown.stack);
    if (!place) return "cut";
    const { refused } = thrown;
    const callee = refused?.name === "fn" ? null : (refused?.name ?? null);
    this.report(
      refused ? { rule: "arity", callee, count: refused.count } : { rule: "throws", thrown },
      place,
    );
    return "failed";
  }

  occurrence(detail: Detail, { site, chain, helpers }: BodyPlace, extra?: Assumption): Occurrence {
    const span = chain.length > 0 ? site : pointAt(this.subject.bodyIndex, site, detail);
    // Another thread's body does run, but whoever waits for it may catch what it throws.
    const assumptions = this.assumptions.filter(
      (one) => one.type !== "called" || !one.isStarted || detail.rule === "throws",
    );
    return {
      fault: { detail: asItStands(detail), span, site, chain },
      blamesOpenValue: blamesOpenValue(detail, this.assumptions),
      takesFalse: takesFalse(this.assumptions),
      helpers,
      assumptions: extra ? [...assumptions, extra] : assumptions,
      path: [...this.path].slice(-MAX_PATH),
      unknownCalls: [...this.trace.unknownCalls],
      decisions: this.trace.tape.length,
      random: this.run.usedRandom,
    };
  }

  report(detail: Detail, place: BodyPlace, extra?: Assumption): void {
    if (this.subject.bodyIndex.at(place.site)?.trust === "expected") return;
    if (isContradictory(this.assumptions)) return;
    this.trace.occurrences.push(this.occurrence(detail, place, extra));
  }

  assume(assumption: Assumption): void {
    this.assumptions.push(assumption);
    if (assumption.type === "test") this.trace.tests.push(assumption);
    if (assumption.type === "drawn") this.trace.draws.push(assumption);
  }

  mayDecideInHelper(): boolean {
    return !this.isTest && ++this.helperDecisions <= MAX_HELPER_DECISIONS;
  }

  decide(test: Unknown, branch: Branch | undefined, site: Span | null): boolean {
    const decision = this.trace.tape.length;
    const way = this.choices.choose(branch ?? site, true);
    this.assume({ type: "test", test, decision, branch, site, way });
    return way;
  }

  took(branch: Branch, way: boolean, inCallee: boolean): void {
    const edge = this.subject.bodyIndex.edge(branch, way);
    if (!edge) return;
    this.trace.edges.add(edge);
    if (inCallee) return;
    // In a loop, the path tells the last turn.
    const other = this.subject.bodyIndex.edge(branch, !way);
    if (other) this.path.delete(other);
    this.path.delete(edge);
    this.path.add(edge);
  }

  compared(how: Comparison, left: Value, right: Value): void {
    const { comparisons } = this.trace;
    if (comparisons.length < (this.plan.comparisons ?? MAX_COMPARISONS))
      comparisons.push({ how, left, right, site: run.site });
  }

  /** Lets the search carry an argument across the bounds of a callee's spec. */
  steerBy(clauses: readonly Clause[], args: readonly Value[]): void {
    const { comparisons } = this.trace;
    if (this.subject.clauses.length === 0 || comparisons.length >= MAX_COMPARISONS) return;
    comparisons.push(...asOverhead(() => boundsOfArguments(clauses, args)));
  }

  effect(effect: string): void {
    // Logging and the like run whatever they were configured with.
    if (!effect.includes(" ")) shareBindings({ cause: "function", name: effect });
    const place = this.subject.pure && locate(this.subject.bodyIndex, run.site, run.stack, true);
    if (place) this.report({ rule: "impure", effect }, place);
  }

  calledUnknown(origin: UnknownOrigin, args: readonly Value[]): void {
    const { unknownCalls } = this.trace;
    if (unknownCalls.length < MAX_COMPARISONS) unknownCalls.push({ origin, site: run.site, args });
    shareBindings(origin);
    this.mayThrow(origin.name);
  }

  /** Inside a `try`, whether a call that gra cannot compute throws is a decision. */
  mayThrow(callee: string): void {
    const handler = this.handlers.at(-1);
    if (!handler) return;
    // A callee that catches what this call may throw has a result that gra cannot tell.
    if (handler.tracer.depth > 0 && !(handler.tracer.decides && this.mayDecideInHelper()))
      throw UNDECIDED;
    for (const name of handler.classes) {
      const way = this.choices.choose(`${name} ${run.site?.start}`, false);
      this.assume({ type: "throws", callee, way });
      if (way)
        throw new Thrown(new UnknownException(name, callee), "deliberate", run.site, run.stack);
    }
  }

  /** Whether these are the open keys of a map of which a spec is all that anyone knows. */
  isSampled(keys: OpenKeys): boolean {
    this.sampledKeys ??= new Set(
      [...deepParts([...this.args, ...this.promised])].flatMap((part) =>
        part instanceof OpenMap ? [part.openness] : [],
      ),
    );
    return this.sampledKeys.has(keys);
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
    for (let tries = 0; tries < MAX_DRAW_TRIES; tries++) {
      const seed =
        (Math.imul(this.plan.seed, 31) + this.drawn.length * MAX_DRAW_TRIES + tries) >>> 1;
      const value = asOverhead(() => this.subject.sampler.draw(ret, result.kind, seed));
      if (value === undefined) break;
      if (typeof judgeResult(clauses, args, value) !== "string") continue;
      this.drawn.push({ callee, args, value });
      // What a callee computes from its arguments may well hold more than its spec says.
      if (result.origin.cause === "function") {
        this.promised.push(value);
        this.sampledKeys = undefined;
      }
      this.assume({ type: "drawn", callee: callee.name, args, value, origin: result.origin });
      return value;
    }
    return result;
  }
}
