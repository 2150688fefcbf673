import type { Span } from "../base/source.ts";
import type { Clause } from "../contracts/contract.ts";
import type { DeferredCall } from "../contracts/model.ts";
import type { TracedFn } from "../contracts/traced-fn.ts";
import type { OpenKeys } from "../samples/open-keys.ts";
import type { Keyword } from "../values/names.ts";
import type { Refutation } from "../values/observer.ts";
import type { Thrown } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import type { BodyIndex, CallNode, IndexedNode } from "./body-index.ts";
import type { Breach } from "./breach.ts";
import type { BodyPlace } from "./call-frame.ts";
import type { Detail, Fault } from "./fault.ts";
import type { Trace } from "./trace.ts";

/** What a run tells the rules. `depth` counts the named functions between the body and the event. */
export interface RunEvents {
  /** A var's function, or a `>fn`, is about to be called. */
  called: { callee: TracedFn; args: Value[]; breach: Breach | undefined; depth: number };
  /** The body made data that a library will turn into a call, which will get `passed`. */
  deferred: DeferredCall & { breach: Breach | undefined; at: BodyPlace };
  /** The checked function, or a `>fn` in its body, gave a result. */
  returned: { value: Value; breach: Breach | undefined; at: BodyPlace };
  /** Nothing caught an exception. A `throw` is no accident, and a division by zero is one. */
  threw: { thrown: Thrown; isAccident: boolean };
  /** An effect was reached: a function's full name, or a phrase. */
  effect: { name: string };
  lookedUp: { key: Value; collection: Value; depth: number };
  /** The body read, for the first time, a key that an open map's spec does not list. */
  readUnlisted: { key: Keyword; keys: OpenKeys; at: BodyPlace };
  /** A map literal or `assoc` gave a key a value. */
  assigned: { key: Value; value: Value; site: Span | null; depth: number };
  /** A test's assertion was computed in full, and does not hold. */
  refuted: Refutation & { site: Span; depth: number };
}

/** What a rule may know of the run that it listens to. */
export interface RunView {
  readonly subject: {
    readonly bodyIndex: BodyIndex;
    readonly clauses: readonly Clause[];
    readonly pure: boolean;
    hasStrictUse(): boolean;
  };
  readonly args: readonly Value[];
  readonly trace: Readonly<Trace>;
  /** The `try` forms that are being evaluated, outermost first. */
  readonly handlers: readonly { classes: readonly string[] }[];
  /** The place in the body that led to where the run is, or to where an exception was thrown. */
  locate(thrown?: Thrown): BodyPlace | undefined;
}

/** A rule's answer to an event that shows a fault. */
export interface FaultReport extends Detail {
  /** A fault with no place in the body is another function's, and is dropped. */
  readonly at: BodyPlace | undefined;
  readonly endsRun?: boolean;
  /** It counts only if the run goes on to break no contract, which would say more. */
  readonly isSecondary?: boolean;
}

type Listeners = {
  readonly [E in keyof RunEvents]?: (event: RunEvents[E], run: RunView) => FaultReport | undefined;
};

/** The part of a rule that finds faults. */
export interface Detector {
  readonly name: string;
  readonly on?: Listeners;
  /**
   * Narrows the code whose runs it reports on: to functions with a contract, or to those and the
   * plain code that can get to one. Without it, all plain code is run for this rule.
   */
  readonly needs?: "own-contract" | "contract-in-reach";
  /**
   * Finds a fault in a call as it is written, with no run. A run that meets the same fault adds its
   * witness. `callee` is the value of a var or keyword at its head, else nil.
   */
  atCall?(call: IndexedNode<CallNode>, callee: Value, bodyIndex: BodyIndex): Detail | undefined;
  /** Takes over another rule's fault, once it is weighed, if this rule knows the cause. */
  claim?(fault: Fault): { detail: Detail; site: Span } | undefined;
}

interface Listener<E extends keyof RunEvents> {
  readonly name: string;
  listen(event: RunEvents[E], run: RunView): FaultReport | undefined;
}

const listeners = new WeakMap<readonly Detector[], Map<string, unknown>>();

/** The few of some detectors that listen to one type of event. */
export function listenersOf<E extends keyof RunEvents>(
  detectors: readonly Detector[],
  type: E,
): readonly Listener<E>[] {
  let byType = listeners.get(detectors);
  if (!byType) {
    byType = new Map();
    listeners.set(detectors, byType);
  }
  let found = byType.get(type);
  if (!found) {
    found = detectors.flatMap(({ name, on }) => (on?.[type] ? { name, listen: on[type] } : []));
    byType.set(type, found);
  }
  return found as Listener<E>[];
}
