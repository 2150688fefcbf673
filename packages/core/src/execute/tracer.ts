import type { Span } from "../base/source.ts";
import { CallChecker, TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { CAPTURED_OUTPUT } from "../expand/macros/dynamic.ts";
import type { KeyWatcher, OpenKeys } from "../samples/open-keys.ts";
import { MapValue } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import type { Branch, Comparison } from "../values/observer.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { here } from "./call-frame.ts";
import { checkCall, checkRendering } from "./calls.ts";
import type { Execution } from "./execution.ts";

/** Helpers further down than this are not decided in: their paths would swamp the function's. */
const MAX_DECIDING_DEPTH = 2;
const PRINTS = /^clojure\.(?:core\/(?:prn?|print|println|printf|newline|flush)$|pprint\/)/;

/**
 * How an execution watches the code at one depth of calls. A lazy seq keeps the tracer that it was made
 * under, so it is watched in the same way wherever it is realized.
 */
export class Tracer extends CallChecker implements KeyWatcher {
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

  call(callee: TracedFn, args: Value[]): Value {
    return checkCall(this, callee, args);
  }

  override rendered(component: Value, args: Value[]): void {
    if (this.depth === 0 && !this.execution.isTest) checkRendering(this, component, args);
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
    if (
      how === "member" &&
      this.depth === 0 &&
      left instanceof Keyword &&
      right instanceof MapValue
    ) {
      this.execution.keys.lookedUp(left, right);
    }
  }

  override effect(name: string): void {
    if (!PRINTS.test(name) || !run.bindings.has(CAPTURED_OUTPUT)) this.execution.effect(name);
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
    if (this.depth === 0 && key instanceof Keyword && key.ns !== null && site) {
      this.execution.keys.assigned(key, value, site);
    }
  }

  override refuted(assertion: Span, expected: string, actual: string): void {
    if (this.depth > 0) return;
    this.execution.report({ rule: "assertion", expected, actual }, here(assertion));
  }

  override trying(classes: readonly string[] | null): void {
    if (classes) this.execution.handlers.push({ classes, tracer: this });
    else this.execution.handlers.pop();
  }

  isAbsent(keys: OpenKeys, key: Keyword): boolean {
    return this.execution.keys.isAbsent(keys, key, this.depth === 0);
  }
}
