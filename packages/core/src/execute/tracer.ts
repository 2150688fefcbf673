import type { Span } from "../base/source.ts";
import { deferredCallOf } from "../contracts/index.ts";
import { CallChecker, TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { CAPTURED_OUTPUT } from "../expand/macros/dynamic.ts";
import type { KeyWatcher, OpenKeys } from "../samples/open-keys.ts";
import { shareBindings } from "../values/cell.ts";
import type { Keyword } from "../values/names.ts";
import type { Branch, Comparison, Refutation } from "../values/observer.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { asOverhead, breachIn, judgeArguments } from "./breach.ts";
import { here } from "./call-frame.ts";
import type { CallLevel } from "./calls.ts";
import { checkCall } from "./calls.ts";
import type { Execution } from "./execution.ts";
import { registeredSpecOf } from "./keys.ts";

/** Helpers further down than this are not decided in: their paths would swamp the function's. */
const MAX_DECIDING_DEPTH = 2;
const PRINTS = /^clojure\.(?:core\/(?:prn?|print|println|printf|newline|flush)$|pprint\/)/;

/**
 * How an execution watches the code at one depth of calls. A lazy seq keeps the tracer that it was made
 * under, so it is watched in the same way wherever it is realized.
 */
export class Tracer extends CallChecker implements CallLevel, KeyWatcher {
  constructor(
    readonly execution: Execution,
    readonly depth: number,
    readonly inContractedCallee: boolean,
    readonly decides: boolean,
  ) {
    super();
  }

  call(callee: TracedFn, args: Value[]): Value {
    return checkCall(this, callee, args);
  }

  deeper(hasContract: boolean, decides: boolean): Tracer {
    const inContractedCallee = this.inContractedCallee || hasContract;
    return new Tracer(this.execution, this.depth + 1, inContractedCallee, decides);
  }

  override madeVector(items: readonly Value[], site: Span): void {
    const { execution } = this;
    const call = this.depth === 0 && !execution.isTest && deferredCallOf(items);
    const at = call && execution.locate({ site, stack: run.stack });
    if (!call || !at) return;
    const { callee, passed } = call;
    const breach = breachIn(judgeArguments(callee.clausesFor(passed.length), passed));
    execution.emit("deferred", { ...call, breach, at });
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
    return execution.decide(test, branch, site);
  }

  override took(branch: Branch, way: boolean): void {
    this.execution.took(branch, way, this.inContractedCallee);
  }

  override compared(how: Comparison, left: Value, right: Value): void {
    this.execution.compared(how, left, right);
    if (how === "member")
      this.execution.emit("lookedUp", { key: left, collection: right, depth: this.depth });
  }

  override effect(name: string): void {
    if (PRINTS.test(name) && run.bindings.has(CAPTURED_OUTPUT)) return;
    // Logging and the like run whatever they were configured with.
    if (!name.includes(" ")) shareBindings({ cause: "function", name });
    this.execution.emit("effect", { name });
  }

  override calledUnknown(callee: Unknown, args: readonly Value[]): void {
    this.execution.calledUnknown(callee.origin, args);
  }

  /** A method that is written elsewhere is a helper like any other. */
  override dispatched(name: string, method: Value): Value {
    const { subject } = this.execution;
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

  override refuted(site: Span, refutation: Refutation): void {
    this.execution.emit("refuted", { ...refutation, site, depth: this.depth });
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
