import type { Severity } from "../base/problem.ts";
import { aside } from "../execute/breach.ts";
import type { Plan } from "../execute/choices.ts";
import { culpritsOf, type Detail, faultKey } from "../execute/fault.ts";
import { partsOf } from "../execute/parts.ts";
import type { Subject } from "../execute/subject.ts";
import type { Assumption, Occurrence, Trace } from "../execute/trace.ts";
import { Throwable } from "../values/errors.ts";
import { Kind } from "../values/kind.ts";
import { describe } from "../values/print.ts";
import { attempt } from "../values/run.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import { areDoubtful } from "./drawn-results.ts";
import { type Passes, vetter } from "./unknown-calls.ts";

/** A fault with the run that showed it. */
export interface Observation {
  readonly occurrence: Occurrence;
  /** Gives the arguments anew, since a run may change the cells among them. */
  readonly args: () => Value[];
  /** Whether the arguments are known to satisfy the contract. */
  readonly certain: boolean;
  readonly plan: Plan;
  readonly trace: Trace;
  /** Runs the same arguments with these decisions, and with nothing drawn. */
  readonly replay: (tape: boolean[], seed: number) => Trace;
}

export interface Verdict {
  readonly severity: Severity;
  /** Whether the fault rests on what its run took for granted. */
  readonly isAssumed: boolean;
  /** What else it rests on. */
  readonly doubts: readonly string[];
}

/** The runs that may go into showing that a fault rests on no Unknown. */
const MAX_PROOF_RUNS = 48;
const OTHER_SEEDS = [1, 2, 3, 4, 5, 6];

function isSame(occurrence: Occurrence, other: Occurrence): boolean {
  if (other.assumptions.some(isBeyondProof)) return false;
  if (faultKey(occurrence.fault) === faultKey(other.fault)) return true;
  return (
    occurrence.fault.detail.rule === "return-spec" &&
    other.fault.detail.rule === "return-spec" &&
    !restsOnAbsence(other.fault.detail)
  );
}

function isBeyondProof({ type }: Assumption): boolean {
  return type === "called" || type === "rendered";
}

function restsOnAbsence(detail: Detail): boolean {
  return "breach" in detail && detail.breach.ifAbsent === true;
}

/** Whether the arguments fail however every Unknown turns out. */
function failsWhatever({ occurrence, replay, plan }: Observation): boolean {
  let seenItself = false;
  const fails = (trace: Trace) => {
    seenItself ||= trace.occurrences.some(
      (other) => faultKey(other.fault) === faultKey(occurrence.fault),
    );
    return trace.exhaustive && trace.occurrences.some((other) => isSame(occurrence, other));
  };
  let tape: boolean[] = [];
  for (let runs = 0; runs < MAX_PROOF_RUNS; runs++) {
    const trace = replay(tape, plan.seed);
    if (!fails(trace)) return false;
    if (occurrence.random && !OTHER_SEEDS.every((step) => fails(replay(tape, plan.seed + step))))
      return false;
    // Decisions after the fault cannot undo it.
    const made = trace.occurrences.find((other) => isSame(occurrence, other))?.decisions;
    const last = trace.tape.slice(0, made).lastIndexOf(false);
    if (last < 0) return seenItself;
    tape = [...trace.tape.slice(0, last), true];
  }
  return false;
}

/** A lookup of one argument in another, which failed. */
function failedLookup({ occurrence, trace, args }: Observation): string | undefined {
  const sampled = partsOf(args(), { keywordKeys: false });
  const isPair = (key: Value, table: Value) =>
    sampled.has(key) && sampled.has(table) && (kindOf(table) & (Kind.map | Kind.vector)) !== 0;
  const { detail } = occurrence.fault;
  const culprit = detail.rule === "throws" ? detail.thrown.culprit : undefined;
  const [table = null, key = null] = culprit?.name === "clojure.core/nth" ? culprit.args : [];
  const miss = isPair(key, table)
    ? { left: key, right: table }
    : trace.comparisons.find(
        ({ how, left, right }) => how === "member" && isPair(left, right) && isMiss(left, right),
      );
  return miss && `\`${describe(miss.left, 40)}\` is not in \`${describe(miss.right, 60)}\``;
}

function isMiss(key: Value, table: Value): boolean {
  return isObj(table) && aside(() => attempt(() => table.lookup?.(key) === undefined)) === true;
}

function failsOnlyARefinement(detail: Detail): boolean {
  if (detail.rule === "throws") {
    const { error } = detail.thrown;
    return (
      error instanceof Throwable &&
      !/NullPointer|ClassCast/.test(error.className) &&
      !/ISeq/.test(String(error.message))
    );
  }
  const failures =
    "breach" in detail
      ? detail.breach.failures
      : "failures" in detail
        ? detail.failures
        : undefined;
  return failures?.every((failure) => failure.refinement) ?? false;
}

/** `some->` passes a nil along in case there is one. Of a host method's result, that is mere caution. */
function isMereCaution(one: Assumption): boolean {
  if (one.type !== "test" || one.branch?.whenTrue !== null || one.branch.whenFalse !== null)
    return false;
  const { cause, name } = one.test.origin;
  return !one.way && (cause === "open" || name.startsWith("."));
}

function isWeak(subject: Subject, occurrence: Occurrence, someGetThrough: boolean): boolean {
  const { assumptions, fault } = occurrence;
  if (occurrence.incidental || occurrence.blamesOpenValue) return true;
  if (assumptions.some(isMereCaution) && culpritsOf(fault.detail).includes(null)) return true;
  const draws = assumptions.filter((one) => one.type === "drawn");
  if (draws.length === 0) return false;
  return areDoubtful(subject, draws) || (someGetThrough && failsOnlyARefinement(fault.detail));
}

/** How strong the evidence of one observation is. */
export function weigh(subject: Subject, observation: Observation, passes: Passes): Verdict {
  const { occurrence, certain } = observation;
  const { detail, site } = occurrence.fault;
  const assumed = (severity: Severity, ...doubts: string[]) => ({
    severity,
    isAssumed: true,
    doubts,
  });
  const sure = (severity: Severity, ...doubts: string[]) => ({
    severity,
    isAssumed: false,
    doubts,
  });
  if (detail.rule === "impure") return assumed("warning");
  if (detail.rule === "missing-key") return sure("warning");

  const others = passes.through(subject.outline.at(site)?.arm);
  const name = vetter(occurrence, observation.args(), others);
  if (name !== undefined) return assumed("note", `\`${name}\` lets the value through`);
  if (!certain) {
    return assumed(
      others.length > 0 ? "note" : "warning",
      "the arguments pass the tests that gra cannot compute",
    );
  }
  const isAssumed =
    occurrence.random || occurrence.assumptions.some(({ type }) => type !== "stand-in");
  const isProvable = !restsOnAbsence(detail) && !occurrence.assumptions.some(isBeyondProof);
  if (!isProvable || (isAssumed && !failsWhatever(observation))) {
    return assumed(isWeak(subject, occurrence, others.length > 0) ? "note" : "warning");
  }
  const lookup = failedLookup(observation);
  if (lookup) return sure("warning", lookup);
  if (detail.rule !== "key-spec") return sure("error");
  return sure(occurrence.incidental ? "note" : "warning");
}
