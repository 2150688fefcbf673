import { RANK } from "../base/problem.ts";
import { type ArgumentSpace, freshArgs, type Sample } from "../samples/arguments.ts";
import { shrink } from "../samples/shrink.ts";
import { witnessOf } from "../samples/witness.ts";
import { decisiveAssumptions } from "./assumptions.ts";
import type { Plan } from "./choices.ts";
import { type Observation, type Verdict, weigh } from "./evidence.ts";
import { type Fault, type Finding, faultKey } from "./fault.ts";
import { isAHelpersOwn } from "./helpers-own.ts";
import type { Outline } from "./outline.ts";
import { pointAt } from "./pointing.ts";
import type { Subject } from "./subject.ts";
import type { Series } from "./tally.ts";
import type { Sighting, Trace } from "./trace.ts";
import { Trial } from "./trial.ts";
import { Passes } from "./vetting.ts";

/** The runs that are kept for one fault. The one with the best evidence is reported. */
const MAX_KEPT = 6;
const MAX_SHRINK_RUNS = 300;
/** For all the faults of one subject. Later ones keep the witness that was found. */
const MAX_SHRINK_STEPS = 2_000_000;
const RULES_OF_PLAIN_CODE = new Set(["argument-spec", "arity", "assertion", "impure"]);

interface Kept extends Observation {
  readonly sample: Sample;
  readonly doubt: number;
}

function doubtOf(
  { assumptions, unknownCalls, blamesOpenValue }: Sighting,
  { comparisons }: Trace,
  certain: boolean,
): number {
  const misses = comparisons.some(({ how }) => how === "member") ? 0.5 : 0;
  const absences = assumptions.filter((one) => one.type === "absent" && one.way).length;
  return (
    (certain ? 0 : 1000) +
    (blamesOpenValue ? 200 : 0) +
    100 * absences +
    4 * assumptions.length +
    unknownCalls.length +
    misses
  );
}

/** A fault that rests on a key's absence is about the read of that key. */
function blameAbsence(outline: Outline, { fault, assumptions }: Sighting): Fault {
  const absence = assumptions.findLast((one) => one.type === "absent" && one.way);
  if (absence?.type !== "absent" || fault.detail.rule === "missing-key") return fault;
  const { key, keys, site } = absence;
  const detail = { rule: "missing-key", key, spec: keys.spec, cause: fault.detail } as const;
  return { detail, site, span: pointAt(outline, site, detail), chain: [] };
}

/** Collects the faults that the runs of one subject show, and settles what to say of each. */
export class Findings {
  private readonly kept = new Map<string, Kept[]>();
  private readonly passes = new Passes();
  private shrinkSteps = 0;
  private readonly series: Series;
  /** The runs without draws that have been made, by sample and tape. Many faults share them. */
  private readonly replays = new Map<Sample, Map<string, Trace>>();

  constructor(
    private readonly subject: Subject,
    /** Absent for plain code, whose arguments are all unknown. */
    private readonly space?: ArgumentSpace,
  ) {
    this.series = subject.tally.begin();
  }

  /** Whether the runs so far have shown just what those on the first platform did. */
  get agrees(): boolean {
    return this.series.agrees;
  }

  add(sample: Sample, plan: Plan, trace: Trace): void {
    if (trace.end === "returned" && trace.sightings.length === 0) this.passes.add(trace);
    this.series.addRun(trace, this.space !== undefined);
    for (const sighting of trace.sightings) {
      if (!this.mayBeBlamedFor(sighting.fault)) continue;
      this.series.addFault(sighting.fault);
      const key = faultKey(sighting.fault);
      const doubt = doubtOf(sighting, trace, sample.certain);
      const all = this.kept.get(key) ?? [];
      if (all.length >= MAX_KEPT && doubt >= (all.at(-1)?.doubt ?? 0)) continue;
      all.push(
        this.observation(sample, { ...plan, tape: trace.tape, guide: undefined }, trace, sighting),
      );
      this.kept.set(key, all.sort((a, b) => a.doubt - b.doubt).slice(0, MAX_KEPT));
    }
  }

  private observation(sample: Sample, plan: Plan, trace: Trace, sighting: Sighting): Kept {
    const { certain } = sample;
    const doubt = doubtOf(sighting, trace, certain);
    const args = () => freshArgs(sample);
    const replay = (tape: boolean[], seed: number) => this.replay(sample, tape, seed);
    return { sighting, sample, certain, plan, trace, doubt, args, replay };
  }

  private replay(sample: Sample, tape: boolean[], seed: number): Trace {
    const known = this.replays.get(sample) ?? new Map<string, Trace>();
    this.replays.set(sample, known);
    const key = tape.map(Number).join("");
    const plan = { tape, seed, draws: false };
    const trace = known.get(key) ?? new Trial(this.subject, freshArgs(sample), plan).perform();
    if (!trace.random) known.set(key, trace);
    return trace;
  }

  /** Code with no contract answers only for its calls, its tests and its claim to be pure. */
  private mayBeBlamedFor({ detail }: Fault): boolean {
    return this.subject.clauses.length > 0 || RULES_OF_PLAIN_CODE.has(detail.rule);
  }

  settle(): Finding[] {
    if (this.agrees) return [];
    return [...this.kept.values()].flatMap((all) => {
      let best: [Kept, Verdict] | undefined;
      const consider = (kept: Kept) => {
        if (best?.[1].severity === "error") return;
        const verdict = weigh(this.subject, kept, this.passes);
        if (!best || RANK[verdict.severity] > RANK[best[1].severity]) best = [kept, verdict];
      };
      all.forEach(consider);
      if (best?.[1].severity === "note") this.otherWays(best[0]).forEach(consider);
      return best && this.isWorthSaying(...best) ? [this.finding(...this.shrunk(...best))] : [];
    });
  }

  /** The same fault with one decision changed: it may not need the call that makes it doubtful. */
  private otherWays({ sample, plan, sighting }: Kept): Kept[] {
    const key = faultKey(sighting.fault);
    return plan.tape.slice(0, Math.min(sighting.decisions, MAX_KEPT)).flatMap((way, i) => {
      const changed = { ...plan, tape: [...plan.tape.slice(0, i), !way] };
      const trace = new Trial(this.subject, freshArgs(sample), changed).perform();
      const same = trace.sightings.find(({ fault }) => faultKey(fault) === key);
      return same ? [this.observation(sample, { ...plan, tape: trace.tape }, trace, same)] : [];
    });
  }

  private isWorthSaying({ sighting }: Kept, { severity }: Verdict): boolean {
    const { detail, site } = sighting.fault;
    const { rule } = detail;
    if (detail.rule === "argument-spec" && detail.breach.clause.inline) {
      // An assertion inside a body is a guard, unless nothing can get past it.
      return (
        severity === "error" && this.passes.through(this.subject.outline.at(site)?.arm).length === 0
      );
    }
    if (rule === "assertion") return severity === "error" && !sighting.random;
    const isAboutACall = rule === "argument-spec" || rule === "arity";
    return !isAboutACall || !isAHelpersOwn(this.subject, sighting);
  }

  private shrunk(kept: Kept, verdict: Verdict): [Kept, Verdict] {
    const { space, subject } = this;
    if (!space || this.shrinkSteps > MAX_SHRINK_STEPS) return [kept, verdict];
    const key = faultKey(kept.sighting.fault);
    const again = (sample: Sample): Kept | undefined => {
      const trace = new Trial(subject, freshArgs(sample), kept.plan).perform();
      this.shrinkSteps += trace.steps;
      const sighting = trace.sightings.find(({ fault }) => faultKey(fault) === key);
      const found = sighting && this.observation(sample, kept.plan, trace, sighting);
      return found && found.doubt < kept.doubt + 1 ? found : undefined;
    };
    const isAsStrong = (found: Kept | undefined): found is Kept =>
      found !== undefined &&
      RANK[weigh(subject, found, this.passes).severity] >= RANK[verdict.severity];
    const tries = verdict.severity === "note" ? MAX_SHRINK_RUNS / 10 : MAX_SHRINK_RUNS;
    const isCheap = kept.sighting.assumptions.length === 0;
    const smallest = again(
      shrink(
        space,
        kept.sample,
        (sample) => (isCheap ? isAsStrong(again(sample)) : !!again(sample)),
        tries,
      ),
    );
    return isAsStrong(smallest)
      ? [smallest, weigh(subject, smallest, this.passes)]
      : [kept, verdict];
  }

  private finding(kept: Kept, { severity, isAssumed, doubts }: Verdict): Finding {
    const { sighting, sample } = kept;
    const assumptions = [...(isAssumed ? decisiveAssumptions(this.subject, kept) : []), ...doubts];
    const { name, outline } = this.subject;
    const fault = blameAbsence(outline, sighting);
    const isCallable = name !== null && (this.space !== undefined || sample.args.length === 0);
    const witness = isCallable ? witnessOf(name, sample.args) : null;
    return { fault, severity, witness, path: sighting.path, assumptions };
  }
}
