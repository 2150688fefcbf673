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

/** The replays that are kept of one sample. A test with many assertions asks for each many times. */
const MAX_REPLAYS = 200;

const replays = new WeakMap<Subject, WeakMap<Sample, Map<string, Trace>>>();

function replaysOf(subject: Subject, sample: Sample): Map<string, Trace> {
  const bySample = replays.get(subject) ?? new WeakMap<Sample, Map<string, Trace>>();
  const known = bySample.get(sample) ?? new Map<string, Trace>();
  replays.set(subject, bySample.set(sample, known));
  return known;
}

/** A plan with no strategy always gives the same run, so that is made only once. */
export function runSample(subject: Subject, sample: Sample, plan: RunPlan): SampleRun {
  const known = plan.strategy ? undefined : replaysOf(subject, sample);
  const key = known ? `${plan.tape.map(Number).join("")} ${plan.draws} ${plan.comparisons}` : "";
  const seeded = `${key} ${plan.seed}`;
  let trace = known?.get(key) ?? known?.get(seeded);
  if (!trace) {
    trace = perform(subject, freshArgs(sample), plan);
    if (known && known.size < MAX_REPLAYS)
      known.set(trace.random || trace.drew ? seeded : key, trace);
  }
  return { sample, plan, trace };
}

/** The same fault in another run, if that run has it. */
export function sameFaultIn(trace: Trace, fault: Fault): Fault | undefined {
  const key = faultKey(fault);
  return trace.faults.find((other) => faultKey(other) === key);
}
