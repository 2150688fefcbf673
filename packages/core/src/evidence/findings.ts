import { type Premise, strengthOf } from "../base/premises.ts";
import type { Plan } from "../execute/choices.ts";
import { type Fault, type Finding, faultKey } from "../execute/fault.ts";
import type { Outline } from "../execute/outline.ts";
import { pointAt } from "../execute/pointing.ts";
import type { Subject } from "../execute/subject.ts";
import type { Series } from "../execute/tally.ts";
import type { Occurrence, Trace } from "../execute/trace.ts";
import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import { shrink } from "../samples/shrink.ts";
import { witnessOf } from "../samples/witness.ts";
import { isAHelpersOwn } from "./helpers-own.ts";
import { type Observation, runSample, type SampleRun, sameFaultIn } from "./observation.ts";
import { Evidence } from "./weigh.ts";

/** The runs that are kept for one fault. The one with the best evidence is reported. */
const MAX_KEPT = 6;
const MAX_SHRINK_RUNS = 300;
/** For all the faults of one subject. Later ones keep the witness that was found. */
const MAX_SHRINK_STEPS = 2_000_000;
const RULES_OF_PLAIN_CODE = new Set(["argument-spec", "arity", "assertion", "impure"]);

interface Weighed {
  readonly observation: Observation;
  readonly premises: readonly Premise[];
}

/** What a run may rest on, the gravest first. It is known without the runs that weighing takes. */
function doubtsOf({ sample, occurrence }: Observation): number[] {
  const { assumptions, unknownCalls, blamesOpenValue } = occurrence;
  const absences = assumptions.filter((one) => one.type === "absent" && one.way);
  const counts = [absences.length, assumptions.length, unknownCalls.length];
  return [Number(!sample.certain), Number(blamesOpenValue), ...counts];
}

function byDoubts(a: Observation, b: Observation): number {
  const theirs = doubtsOf(b);
  return doubtsOf(a).reduce((order, count, i) => order || count - (theirs[i] ?? 0), 0);
}

/** Among equals, a run that looks nothing up cannot rest on a failed lookup. */
function byPromise(a: Observation, b: Observation): number {
  const looksUp = ({ trace }: Observation) => trace.comparisons.some(({ how }) => how === "member");
  return byDoubts(a, b) || Number(looksUp(a)) - Number(looksUp(b));
}

function isOnlyAdvice({ premises }: Weighed): boolean {
  return strengthOf(premises) === 0;
}

/** A fault that rests on a key's absence is about the read of that key. */
function blameAbsence(outline: Outline, { fault, assumptions }: Occurrence): Fault {
  const absence = assumptions.findLast((one) => one.type === "absent" && one.way);
  if (absence?.type !== "absent" || fault.detail.rule === "missing-key") return fault;
  const { key, keys, site } = absence;
  const detail = { rule: "missing-key", key, spec: keys.spec, cause: fault.detail } as const;
  return { detail, site, span: pointAt(outline, site, detail), chain: [] };
}

/** Collects the faults that the runs of one subject show, and picks a witness for each. */
export class Findings {
  private readonly kept = new Map<string, Observation[]>();
  private readonly evidence: Evidence;
  private shrinkSteps = 0;
  private readonly series: Series;

  constructor(
    private readonly subject: Subject,
    /** Absent for plain code, whose arguments are all unknown. */
    private readonly space?: ArgumentSpace,
  ) {
    this.series = subject.tally.begin();
    this.evidence = new Evidence(subject, space);
  }

  /** Whether the runs so far have shown just what those on the first platform did. */
  get agrees(): boolean {
    return this.series.agrees;
  }

  add(sample: Sample, guided: Plan, trace: Trace): void {
    const run = { sample, plan: { ...guided, tape: trace.tape, guide: undefined }, trace };
    this.evidence.history.add(run);
    this.series.addRun(trace, this.space !== undefined);
    for (const occurrence of trace.occurrences) {
      if (!this.mayBeBlamedFor(occurrence.fault)) continue;
      this.series.addFault(occurrence.fault);
      const key = faultKey(occurrence.fault);
      const all = [...(this.kept.get(key) ?? []), { ...run, occurrence }];
      this.kept.set(key, all.sort(byPromise).slice(0, MAX_KEPT));
    }
  }

  /** Code with no contract answers only for its calls, its tests and its claim to be pure. */
  private mayBeBlamedFor({ detail }: Fault): boolean {
    return this.subject.clauses.length > 0 || RULES_OF_PLAIN_CODE.has(detail.rule);
  }

  settle(): Finding[] {
    if (this.agrees) return [];
    return [...this.kept.values()].flatMap((all) => {
      let best = this.strongest(all);
      if (best && best.premises.length > 0)
        best = this.strongest(this.otherWays(best.observation), best);
      return best && this.isWorthSaying(best) ? [this.finding(this.shrunk(best))] : [];
    });
  }

  private strongest(observations: readonly Observation[], first?: Weighed): Weighed | undefined {
    let best = first;
    for (const observation of observations) {
      if (best?.premises.length === 0) break;
      const premises = this.evidence.premisesOf(observation);
      if (!best || strengthOf(premises) > strengthOf(best.premises))
        best = { observation, premises };
    }
    return best;
  }

  private observe(run: SampleRun, like: Occurrence): Observation | undefined {
    const occurrence = sameFaultIn(run.trace, like);
    return occurrence && { ...run, plan: { ...run.plan, tape: run.trace.tape }, occurrence };
  }

  /** The same fault with one decision changed: it may not need the call that makes it doubtful. */
  private otherWays({ sample, plan, occurrence }: Observation): Observation[] {
    return plan.tape.slice(0, Math.min(occurrence.decisions, MAX_KEPT)).flatMap((way, i) => {
      const changed = { ...plan, tape: [...plan.tape.slice(0, i), !way] };
      return this.observe(runSample(this.subject, sample, changed), occurrence) ?? [];
    });
  }

  private isWorthSaying({ observation, premises }: Weighed): boolean {
    const { occurrence } = observation;
    const { detail } = occurrence.fault;
    const isCertain = premises.length === 0;
    if (detail.rule === "argument-spec" && detail.breach.clause.inline) {
      // An assertion inside a body is a guard, unless nothing can get past it.
      return isCertain && !this.evidence.provenanceOf(observation).isAvoidable;
    }
    if (detail.rule === "assertion") return isCertain && !occurrence.random;
    const isAboutACall = detail.rule === "argument-spec" || detail.rule === "arity";
    return !isAboutACall || !isAHelpersOwn(this.subject, occurrence);
  }

  private shrunk(best: Weighed): Observation {
    const { space, subject } = this;
    const { observation } = best;
    if (!space || this.shrinkSteps > MAX_SHRINK_STEPS) return observation;
    const again = (sample: Sample): Observation | undefined => {
      const run = runSample(subject, sample, observation.plan);
      this.shrinkSteps += run.trace.steps;
      const found = this.observe(run, observation.occurrence);
      return found && byDoubts(found, observation) <= 0 ? found : undefined;
    };
    const isAsStrong = (found: Observation | undefined): found is Observation =>
      found !== undefined &&
      strengthOf(this.evidence.premisesOf(found)) >= strengthOf(best.premises);
    const { assumptions, unknownCalls } = observation.occurrence;
    const isCheapToWeigh = assumptions.length + unknownCalls.length === 0;
    const stillFails = (sample: Sample) =>
      isCheapToWeigh ? isAsStrong(again(sample)) : again(sample) !== undefined;
    const tries = isOnlyAdvice(best) ? MAX_SHRINK_RUNS / 10 : MAX_SHRINK_RUNS;
    const smallest = again(shrink(space, observation.sample, stillFails, tries));
    return isAsStrong(smallest) ? smallest : observation;
  }

  private finding(observation: Observation): Finding {
    const { occurrence, sample } = observation;
    const { name, outline } = this.subject;
    const isCallable = name !== null && (this.space !== undefined || sample.args.length === 0);
    return {
      fault: blameAbsence(outline, occurrence),
      premises: this.evidence.premisesOf(observation, { inWords: true }),
      witness: isCallable ? witnessOf(name, sample.args) : null,
      path: occurrence.path,
    };
  }
}
