import { type Premise, strengthOf } from "../base/premises.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import type { RunPlan } from "../execute/choices.ts";
import type { SearchSignature } from "../execute/coverage-signature.ts";
import { type Fault, faultKey, type WeighedFault } from "../execute/fault.ts";
import { pointAt } from "../execute/pointing.ts";
import type { Subject } from "../execute/subject.ts";
import type { Occurrence, Trace } from "../execute/trace.ts";
import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import { shrink } from "../samples/shrink.ts";
import { witnessOf } from "../samples/witness.ts";
import { isAHelpersOwn } from "./helper-faults.ts";
import { type FailingRun, runSample, type SampleRun, sameFaultIn } from "./replay.ts";
import { Evidence } from "./weigh.ts";

/** The runs that are kept for one fault. The one with the best evidence is reported. */
const MAX_KEPT = 6;
const MAX_SHRINK_RUNS = 300;
/** For all the faults of one subject. Later ones keep the witness that was found. */
const MAX_SHRINK_STEPS = 2_000_000;
const RULES_OF_PLAIN_CODE = new Set(["argument-spec", "arity", "assertion", "impure"]);

interface Weighed {
  readonly failing: FailingRun;
  readonly premises: readonly Premise[];
}

/** What a run may rest on, the gravest first. It is known without the runs that weighing takes. */
function doubtsOf({ sample, occurrence }: FailingRun): number[] {
  const { assumptions, unknownCalls, blamesOpenValue } = occurrence;
  const absences = assumptions.filter((one) => one.type === "absent" && one.way);
  const counts = [absences.length, assumptions.length, unknownCalls.length];
  return [Number(!sample.certain), Number(blamesOpenValue), ...counts];
}

function byDoubts(a: FailingRun, b: FailingRun): number {
  const theirs = doubtsOf(b);
  return doubtsOf(a).reduce((order, count, i) => order || count - (theirs[i] ?? 0), 0);
}

/** Among equals, a run that looks nothing up cannot rest on a failed lookup. */
function byPromise(a: FailingRun, b: FailingRun): number {
  const looksUp = ({ trace }: FailingRun) => trace.comparisons.some(({ how }) => how === "member");
  return byDoubts(a, b) || Number(looksUp(a)) - Number(looksUp(b));
}

function isOnlyAdvice({ premises }: Weighed): boolean {
  return strengthOf(premises) === 0;
}

/** A fault that rests on a key's absence is about the read of that key. */
function blameAbsence(bodyIndex: BodyIndex, { fault, assumptions }: Occurrence): Fault {
  const absence = assumptions.findLast((one) => one.type === "absent" && one.way);
  if (absence?.type !== "absent" || fault.detail.rule === "missing-key") return fault;
  const { key, keys, site } = absence;
  const detail = { rule: "missing-key", key, spec: keys.spec, cause: fault.detail } as const;
  return { detail, site, span: pointAt(bodyIndex, site, detail), chain: [] };
}

/** Collects the faults that the runs of one subject show, and picks a witness for each. */
export class FaultCollector {
  private readonly kept = new Map<string, FailingRun[]>();
  private readonly evidence: Evidence;
  private shrinkSteps = 0;
  private readonly series: SearchSignature;

  constructor(
    private readonly subject: Subject,
    /** Absent for plain code, whose arguments are all unknown. */
    private readonly space?: ArgumentSpace,
  ) {
    this.series = subject.signature.begin();
    this.evidence = new Evidence(subject, space);
  }

  /** Whether the runs so far have shown just what those on the first platform did. */
  get agrees(): boolean {
    return this.series.agrees;
  }

  add(sample: Sample, guided: RunPlan, trace: Trace): void {
    const run = { sample, plan: { ...guided, tape: trace.tape, strategy: undefined }, trace };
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

  settle(): WeighedFault[] {
    if (this.agrees) return [];
    return [...this.kept.values()].flatMap((all) => {
      let best = this.strongest(all);
      if (best && best.premises.length > 0)
        best = this.strongest(this.otherWays(best.failing), best);
      return best && this.isWorthSaying(best) ? [this.finding(this.shrunk(best))] : [];
    });
  }

  private strongest(failures: readonly FailingRun[], first?: Weighed): Weighed | undefined {
    let best = first;
    for (const failing of failures) {
      if (best?.premises.length === 0) break;
      const premises = this.evidence.premisesOf(failing);
      if (!best || strengthOf(premises) > strengthOf(best.premises)) best = { failing, premises };
    }
    return best;
  }

  private observe(run: SampleRun, like: Occurrence): FailingRun | undefined {
    const occurrence = sameFaultIn(run.trace, like);
    return occurrence && { ...run, plan: { ...run.plan, tape: run.trace.tape }, occurrence };
  }

  /** The same fault with one decision changed: it may not need the call that makes it doubtful. */
  private otherWays({ sample, plan, occurrence }: FailingRun): FailingRun[] {
    return plan.tape.slice(0, Math.min(occurrence.decisions, MAX_KEPT)).flatMap((way, i) => {
      const changed = { ...plan, tape: [...plan.tape.slice(0, i), !way] };
      return this.observe(runSample(this.subject, sample, changed), occurrence) ?? [];
    });
  }

  private isWorthSaying({ failing, premises }: Weighed): boolean {
    const { occurrence } = failing;
    const { detail } = occurrence.fault;
    const isCertain = premises.length === 0;
    if (detail.rule === "argument-spec" && detail.breach.clause.inline) {
      // An assertion inside a body is a guard, unless nothing can get past it.
      return isCertain && !this.evidence.provenanceOf(failing).isAvoidable;
    }
    if (detail.rule === "assertion") return isCertain && !occurrence.random;
    const isAboutACall = detail.rule === "argument-spec" || detail.rule === "arity";
    return !isAboutACall || !isAHelpersOwn(this.subject, occurrence);
  }

  private shrunk(best: Weighed): FailingRun {
    const { space, subject } = this;
    const { failing } = best;
    if (!space || this.shrinkSteps > MAX_SHRINK_STEPS) return failing;
    const again = (sample: Sample): FailingRun | undefined => {
      const run = runSample(subject, sample, failing.plan);
      this.shrinkSteps += run.trace.steps;
      const found = this.observe(run, failing.occurrence);
      return found && byDoubts(found, failing) <= 0 ? found : undefined;
    };
    const isAsStrong = (found: FailingRun | undefined): found is FailingRun =>
      found !== undefined &&
      strengthOf(this.evidence.premisesOf(found)) >= strengthOf(best.premises);
    const { assumptions, unknownCalls } = failing.occurrence;
    const isCheapToWeigh = assumptions.length + unknownCalls.length === 0;
    const stillFails = (sample: Sample) =>
      isCheapToWeigh ? isAsStrong(again(sample)) : again(sample) !== undefined;
    const tries = isOnlyAdvice(best) ? MAX_SHRINK_RUNS / 10 : MAX_SHRINK_RUNS;
    const smallest = again(shrink(space, failing.sample, stillFails, tries));
    return isAsStrong(smallest) ? smallest : failing;
  }

  private finding(failing: FailingRun): WeighedFault {
    const { occurrence, sample } = failing;
    const { name, bodyIndex } = this.subject;
    const isCallable = name !== null && (this.space !== undefined || sample.args.length === 0);
    return {
      fault: blameAbsence(bodyIndex, occurrence),
      premises: this.evidence.premisesOf(failing, { inWords: true }),
      witness: isCallable ? witnessOf(name, sample.args) : null,
      path: occurrence.path,
    };
  }
}
