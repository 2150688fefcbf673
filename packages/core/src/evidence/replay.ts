import type { RunPlan } from "../execute/choices.ts";
import { type Fault, faultKey } from "../execute/fault.ts";
import { perform } from "../execute/perform.ts";
import type { Subject } from "../execute/subject.ts";
import type { Trace } from "../execute/trace.ts";
import { freshArgs, type Sample } from "../samples/arguments.ts";

/** One run, with what it takes to make it again. */
export interface SampleRun {
  readonly sample: Sample;
  readonly plan: RunPlan;
  readonly trace: Trace;
}

/** A fault with the run that showed it. */
export interface FailingRun extends SampleRun {
  readonly fault: Fault;
}

export function runSample(subject: Subject, sample: Sample, plan: RunPlan): SampleRun {
  const trace = perform(subject, freshArgs(sample), plan);
  return { sample, plan, trace };
}

/** The same fault in another run, if that run has it. */
export function sameFaultIn(trace: Trace, fault: Fault): Fault | undefined {
  const key = faultKey(fault);
  return trace.faults.find((other) => faultKey(other) === key);
}
