import type { RunPlan } from "../execute/choices.ts";
import { Execution } from "../execute/execution.ts";
import { faultKey } from "../execute/fault.ts";
import type { Subject } from "../execute/subject.ts";
import type { Occurrence, Trace } from "../execute/trace.ts";
import { freshArgs, type Sample } from "../samples/arguments.ts";

/** One run, with what it takes to make it again. */
export interface SampleRun {
  readonly sample: Sample;
  readonly plan: RunPlan;
  readonly trace: Trace;
}

/** A fault with the run that showed it. */
export interface FailingRun extends SampleRun {
  readonly occurrence: Occurrence;
}

export function runSample(subject: Subject, sample: Sample, plan: RunPlan): SampleRun {
  const trace = new Execution(subject, freshArgs(sample), plan).perform();
  return { sample, plan, trace };
}

/** The same fault in another run, if that run has it. */
export function sameFaultIn(trace: Trace, { fault }: Occurrence): Occurrence | undefined {
  const key = faultKey(fault);
  return trace.occurrences.find((other) => faultKey(other.fault) === key);
}
