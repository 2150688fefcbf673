import type { Assumption } from "../execute/assumption.ts";
import { type Fault, faultKey } from "../execute/fault.ts";
import type { Subject } from "../execute/subject.ts";
import type { Trace } from "../execute/trace.ts";
import type { Sample } from "../samples/arguments.ts";
import { type FailingRun, runSample, sameFaultIn } from "./replay.ts";

/** The runs that may go into showing that a fault rests on no Unknown. */
const MAX_PROOF_RUNS = 48;
const MAX_PROOF_STEPS = 60_000;
const OTHER_SEEDS = [1, 2, 3, 4, 5, 6];

/** No replay can show that a callback is called. */
function isBeyondProof({ type }: Assumption): boolean {
  return type === "called" || type === "deferred";
}

/** A bad result is the same fault, whichever expression gave it. */
function isSame(fault: Fault, other: Fault): boolean {
  if (other.assumptions.some(isBeyondProof)) return false;
  if (faultKey(fault) === faultKey(other)) return true;
  return fault.about === "result" && other.rule === fault.rule && !other.breach?.ifAbsent;
}

/** Discharges what a run took for granted, by replaying its arguments under every decision. */
export class Prover {
  constructor(private readonly subject: Subject) {}

  /** Whether the arguments fail however every Unknown turns out, with nothing drawn for a callee. */
  failsRegardless({ fault, sample, plan }: FailingRun): boolean {
    const { assumptions, breach, random } = fault;
    if (breach?.ifAbsent || assumptions.some(isBeyondProof)) return false;
    if (!random && assumptions.every(({ type }) => type === "stand-in")) return true;
    // Each decision takes at least one more run.
    if (fault.decisions >= MAX_PROOF_RUNS) return false;
    let seenItself = false;
    let steps = 0;
    const fails = (trace: Trace) => {
      steps += trace.steps;
      seenItself ||= sameFaultIn(trace, fault) !== undefined;
      return trace.exhaustive && trace.faults.some((other) => isSame(fault, other));
    };
    let tape: boolean[] = [];
    for (let runs = 0; runs < MAX_PROOF_RUNS && steps < MAX_PROOF_STEPS; runs++) {
      const trace = this.replay(sample, tape, plan.seed);
      const failsWith = (step: number) => fails(this.replay(sample, tape, plan.seed + step));
      if (!fails(trace) || (random && !OTHER_SEEDS.every(failsWith))) return false;
      // Decisions after the fault cannot undo it.
      const made = trace.faults.find((other) => isSame(fault, other))?.decisions;
      const last = trace.tape.slice(0, made).lastIndexOf(false);
      if (last < 0) return seenItself;
      tape = [...trace.tape.slice(0, last), true];
    }
    return false;
  }

  private replay(sample: Sample, tape: boolean[], seed: number): Trace {
    return runSample(this.subject, sample, { tape, seed, draws: false }).trace;
  }
}
