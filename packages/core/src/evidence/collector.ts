import { type Premise, strengthOf } from "../base/premises.ts";
import { here } from "../execute/call-frame.ts";
import { BranchStrategy } from "../execute/choices.ts";
import type { SearchSignature } from "../execute/coverage-signature.ts";
import { type Fault, faultKey, spanOf } from "../execute/fault.ts";
import type { Subject } from "../execute/subject.ts";
import type { Trace } from "../execute/trace.ts";
import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import { shrink } from "../samples/shrink.ts";
import { witnessOf } from "../samples/witness.ts";
import { findingOf, type SitedFinding } from "./finding.ts";
import { isFaultOfHelper } from "./helper-faults.ts";
import { type FailingRun, runSample, type SampleRun, sameFaultIn } from "./replay.ts";
import { Evidence } from "./weigh.ts";
import { runOfWitness } from "./witness-run.ts";

/** The runs that are kept for one fault. The one with the best evidence is reported. */
const MAX_KEPT = 6;
const MAX_SHRINK_RUNS = 300;
/** For all the faults of one subject. Later ones keep the witness that was found. */
const MAX_SHRINK_STEPS = 2_000_000;

interface WeighedRun {
  readonly failing: FailingRun;
  readonly premises: readonly Premise[];
}

/** What a run may rest on, the gravest first. It is known without the runs that weighing takes. */
function doubtsOf({ sample, fault }: FailingRun): number[] {
  const { assumptions, unknownCalls, blamesOpenValue } = fault;
  const absences = assumptions.filter((one) => one.type === "absent" && one.way);
  const counts = [absences.length, assumptions.length, unknownCalls.length];
  return [Number(!sample.certain), Number(blamesOpenValue), ...counts];
}

function byDoubts(a: FailingRun, b: FailingRun): number {
  const others = doubtsOf(b);
  return doubtsOf(a).reduce((order, count, i) => order || count - (others[i] ?? 0), 0);
}

/** Among equals, a run that looks nothing up cannot rest on a failed lookup. */
function byPromise(a: FailingRun, b: FailingRun): number {
  const looksUp = ({ trace }: FailingRun) => trace.comparisons.some(({ how }) => how === "member");
  return byDoubts(a, b) || Number(looksUp(a)) - Number(looksUp(b));
}

/** The fault, or the one that another rule finds to be its cause. */
function causeOf(fault: Fault, { detectors, bodyIndex }: Subject): Fault {
  for (const { name: rule, claim } of detectors) {
    const { detail, site } = (rule !== fault.rule && claim?.(fault)) || {};
    if (detail && site)
      return { ...fault, ...detail, ...here(site), rule, span: spanOf(detail, site, bodyIndex) };
  }
  return fault;
}

/** Runs one subject on the samples that it is given, and picks the best witness of each fault. */
export class FaultCollector {
  readonly strategy = new BranchStrategy();
  runs = 0;
  private readonly kept = new Map<string, FailingRun[]>();
  private readonly evidence: Evidence;
  private shrinkSteps = 0;
  private readonly signature: SearchSignature;

  constructor(
    private readonly subject: Subject,
    /** Absent for plain code, whose arguments are all unknown. */
    private readonly space?: ArgumentSpace,
  ) {
    this.signature = subject.signature.begin();
    this.evidence = new Evidence(subject, space);
  }

  /** Whether the runs so far have shown just what those on the first platform did. */
  get agrees(): boolean {
    return this.signature.agrees;
  }

  /** Makes one more run, which steers its decisions towards the ways not yet taken. */
  run(sample: Sample, comparisons?: number): Trace {
    const seed = this.subject.settings.seed * 7919 + this.runs++;
    const steered = { tape: [], seed, draws: true, comparisons, strategy: this.strategy };
    const { trace } = runSample(this.subject, sample, steered);
    const plan = { tape: trace.tape, seed, draws: true, comparisons, strategy: undefined };
    this.evidence.history.add({ sample, plan, trace });
    this.signature.addRun(trace, this.space !== undefined);
    for (const fault of trace.faults) {
      if (!this.mayBeBlamedFor(fault)) continue;
      this.signature.addFault(fault);
      const key = faultKey(fault);
      const all = [...(this.kept.get(key) ?? []), { sample, plan, trace, fault }];
      this.kept.set(key, all.sort(byPromise).slice(0, MAX_KEPT));
    }
    return trace;
  }

  private mayBeBlamedFor({ rule }: Fault): boolean {
    const { clauses, detectors } = this.subject;
    const { needs } = detectors.find(({ name }) => name === rule) ?? {};
    return clauses.length > 0 || needs !== "own-contract";
  }

  settle(): SitedFinding[] {
    if (this.agrees) return [];
    return [...this.kept.values()].flatMap((all) => {
      let best = this.strongest(all);
      if (best && best.premises.length > 0)
        best = this.strongest(this.otherWays(best.failing), best);
      return best && this.isWorthSaying(best) ? [this.finding(this.shrunk(best))] : [];
    });
  }

  private strongest(failures: readonly FailingRun[], first?: WeighedRun): WeighedRun | undefined {
    let best = first;
    for (const failing of failures) {
      if (best?.premises.length === 0) break;
      const rank = best ? strengthOf(best.premises) : 0;
      // Whether such a fault is worth saying turns on every premise.
      const strongerThan = failing.fault.onlyIf ? -1 : rank;
      const premises = this.evidence.premisesOf(failing, { strongerThan });
      if (!best || strengthOf(premises) > strengthOf(best.premises)) best = { failing, premises };
    }
    return best;
  }

  private observe(run: SampleRun, like: Fault): FailingRun | undefined {
    const fault = sameFaultIn(run.trace, like);
    return fault && { fault, ...run, plan: { ...run.plan, tape: run.trace.tape } };
  }

  /** The same fault with one decision changed: it may not need the call that makes it doubtful. */
  private otherWays({ sample, plan, fault }: FailingRun): FailingRun[] {
    return plan.tape.slice(0, Math.min(fault.decisions, MAX_KEPT)).flatMap((way, i) => {
      const changed = { ...plan, tape: [...plan.tape.slice(0, i), !way] };
      return this.observe(runSample(this.subject, sample, changed), fault) ?? [];
    });
  }

  private isWorthSaying({ failing, premises }: WeighedRun): boolean {
    const { fault } = failing;
    // These premises take nothing for granted about the way that the run goes.
    const isCertain = premises.every(
      ({ kind }) => kind === "is-meant-to-hold" || kind === "is-as-modelled",
    );
    if (fault.onlyIf === "unavoidable")
      return isCertain && !this.evidence.provenanceOf(failing).isAvoidable;
    if (fault.onlyIf === "certain") return isCertain && !fault.random;
    return fault.about !== "call" || !isFaultOfHelper(this.subject, fault);
  }

  private shrunk(best: WeighedRun): FailingRun {
    const { space, subject } = this;
    const { failing } = best;
    if (!space || this.shrinkSteps > MAX_SHRINK_STEPS) return failing;
    const again = (sample: Sample): FailingRun | undefined => {
      const run = runSample(subject, sample, failing.plan);
      this.shrinkSteps += run.trace.steps;
      const found = this.observe(run, failing.fault);
      return found && byDoubts(found, failing) <= 0 ? found : undefined;
    };
    const rank = strengthOf(best.premises);
    const isAsStrong = (found: FailingRun | undefined): found is FailingRun =>
      found !== undefined &&
      (rank === 0 ||
        strengthOf(this.evidence.premisesOf(found, { strongerThan: rank - 1 })) >= rank);
    const { assumptions, unknownCalls } = failing.fault;
    const isCheapToWeigh = assumptions.length + unknownCalls.length === 0;
    const stillFails = (sample: Sample) =>
      isCheapToWeigh ? isAsStrong(again(sample)) : again(sample) !== undefined;
    const tries = rank === 0 ? MAX_SHRINK_RUNS / 10 : MAX_SHRINK_RUNS;
    const smallest = again(shrink(space, failing.sample, stillFails, tries));
    return isAsStrong(smallest) ? smallest : failing;
  }

  private finding(failing: FailingRun): SitedFinding {
    const { subject, space } = this;
    const { name, isPrivate, bodyIndex } = subject;
    const { args } = failing.sample;
    const premises = this.evidence.premisesOf(failing, { inWords: true });
    const isCallable = name !== null && (space !== undefined || args.length === 0);
    const asCall = () => (isCallable ? witnessOf(isPrivate ? `#'${name}` : name, args) : null);
    const call = subject.witnessOf ? subject.witnessOf(args) : asCall();
    const shown = call === null ? undefined : runOfWitness(subject, failing, premises.length === 0);
    const fault = causeOf((shown ?? failing).fault, subject);
    return {
      ...findingOf(fault, premises, bodyIndex),
      witness: shown ? call : null,
      fromRuns: true,
    };
  }
}
