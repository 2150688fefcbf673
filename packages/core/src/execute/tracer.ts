import type { Span } from "../base/source.ts";
import { deferredCallOf } from "../contracts/index.ts";
import { CallChecker, TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { CAPTURED_OUTPUT } from "../expand/macros/dynamic.ts";
import type { KeyWatcher, OpenKeys } from "../samples/open-keys.ts";
import { shareBindings } from "../values/cell.ts";
import type { Keyword } from "../values/names.ts";
import type { Branch, Comparison, Refutation } from "../values/observer.ts";
import { boundValue, run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { asOverhead, breachOf } from "./breach.ts";
import { here } from "./call-frame.ts";
import { type Execution, MAX_COMPARISONS } from "./execution.ts";
import { registeredSpecOf } from "./keys.ts";

/** Helpers further down than this are not decided in: their paths would swamp the function's. */
const MAX_DECIDING_DEPTH = 2;
const PRINTS = /^clojure\.(?:core\/(?:prn?|print|println|printf|newline|flush)$|pprint\/)/;

/**
 * How an execution watches the code at one depth of calls. A lazy seq keeps the tracer that it was made
 * under, so it is watched in the same way wherever it is realized.
 */
export abstract class Tracer extends CallChecker implements KeyWatcher {
  constructor(
    readonly execution: Execution,
    /** The number of named functions between the subject's body and here. */
    readonly depth: number,
    /** Inside a callee that is checked on its own. */
    readonly inContractedCallee: boolean,
    /** Whether a test on an Unknown is decided here. If not, the call's result is unknown. */
    readonly decides: boolean,
  ) {
    super();
  }

  override madeVector(items: readonly Value[], site: Span): void {
    const { execution } = this;
    const call = this.depth === 0 && !execution.isTest && deferredCallOf(items);
    const at = call && execution.locate({ site, stack: run.stack });
    if (!call || !at) return;
    const { callee, passed } = call;
    const breach = breachOf(callee.clausesFor(passed.length), { args: passed });
    const { assumptions } = execution;
    execution.assumptions = [...assumptions, { type: "deferred", text: call.assumption }];
    execution.emit("deferred", { ...call, breach, at });
    execution.assumptions = assumptions;
  }

  override decide(test: Unknown, branch: Branch | undefined): boolean {
    const { execution } = this;
    const { bodyIndex, pure } = execution.subject;
    const site = branch?.condition ?? run.site;
    const isOwn = !this.inContractedCallee && bodyIndex.owns(site);
    if (!isOwn && !pure && this.depth > 0) {
      // A helper's tests of what a spec leaves open say nothing about the caller.
      const isWorthIt =
        this.decides &&
        this.depth <= MAX_DECIDING_DEPTH &&
        test.origin.cause !== "open" &&
        test.origin.cause !== "spec";
      if (!isWorthIt || !execution.mayDecideInHelper()) {
        execution.undecided = test;
        throw UNDECIDED;
      }
    }
    const decision = execution.trace.tape.length;
    const way = execution.choices.choose(branch ?? site, true);
    execution.assume({ type: "test", test, decision, branch, site, way });
    return way;
  }

  override took(branch: Branch, way: boolean): void {
    const { subject, trace, path } = this.execution;
    const edge = subject.bodyIndex.edge(branch, way);
    if (edge) trace.edges.add(edge);
    if (!edge || this.inContractedCallee) return;
    // In a loop, the path tells the last turn.
    path.delete(subject.bodyIndex.edge(branch, !way) ?? edge);
    path.delete(edge);
    path.add(edge);
  }

  override compared(how: Comparison, left: Value, right: Value): void {
    const { trace, plan } = this.execution;
    if (trace.comparisons.length < (plan.comparisons ?? MAX_COMPARISONS))
      trace.comparisons.push({ how, left, right, site: run.site });
    if (how === "member")
      this.execution.emit("lookedUp", { key: left, collection: right, depth: this.depth });
  }

  override folded(fold: object | null, state: Value | Value[]): void {
    if (this.depth <= MAX_DECIDING_DEPTH) this.execution.trace.folds.set(fold, state);
  }

  override effect(name: string): void {
    if (boundValue(CAPTURED_OUTPUT) !== undefined && PRINTS.test(name)) return;
    // Logging and the like run whatever they were configured with.
    if (!name.includes(" ")) shareBindings({ cause: "function", name });
    this.execution.emit("effect", { name });
  }

  override calledUnknown(callee: Unknown, args: readonly Value[]): void {
    this.execution.calledUnknown(callee.origin, args);
  }

  override approximated(name: string): void {
    this.execution.trace.approximated ??= name;
  }

  /** A method that is written elsewhere is a helper like any other. */
  override dispatched(name: string, method: Value): Value {
    const { subject } = this.execution;
    // Code that gra has not seen may add a method that fits better.
    this.approximated(name);
    const isHelper =
      method instanceof Closure && !subject.bodyIndex.owns(method.template.node.span);
    return isHelper && name !== subject.name && name.includes("/")
      ? new TracedFn(name, method, [])
      : method;
  }

  override mayThrow(callee: string): void {
    this.execution.mayThrow(callee);
  }

  override escaped(values: readonly Value[]): void {
    this.execution.escapes.add(values);
  }

  override assigned(key: Value, value: Value, site: Span | null): void {
    this.execution.emit("assigned", { key, value, site, depth: this.depth });
  }

  override asserted(site: Span, refutation: Refutation | undefined): void {
    if (this.depth === 0) this.execution.noteAssertion();
    if (refutation) this.execution.emit("refuted", { ...refutation, site, depth: this.depth });
  }

  override excused(): void {
    this.execution.stopFollowingCalls();
  }

  override trying(classes: readonly string[] | null): void {
    const { execution, depth, decides } = this;
    if (classes) execution.handlers.push({ classes, depth, decides });
    else execution.handlers.pop();
  }

  /** Whether a sampled map lacks an unlisted key is a decision, if the key has a spec of its own. */
  isAbsent(keys: OpenKeys, key: Keyword): boolean {
    const { execution } = this;
    const { site } = run;
    return execution.keys.isAbsent(keys, key, () => {
      const isOwn = this.depth === 0 && execution.subject.bodyIndex.owns(site);
      if (!isOwn || keys.listed.length === 0) return false;
      execution.emit("readUnlisted", { key, keys, at: here(site) });
      if (!execution.keys.promisesOnlyListed(keys) || !asOverhead(() => registeredSpecOf(key)))
        return false;
      const way = execution.choices.choose(key, false);
      execution.assume({ type: "absent", key, keys, site, way });
      return way;
    });
  }
}
