import { RANK } from "../base/problem.ts";
import type { Plan } from "../execute/choices.ts";
import { Execution } from "../execute/execution.ts";
import { type Fault, type Finding, faultKey } from "../execute/fault.ts";
import type { Outline } from "../execute/outline.ts";
import { pointAt } from "../execute/pointing.ts";
import type { Subject } from "../execute/subject.ts";
import type { Series } from "../execute/tally.ts";
import type { Occurrence, Trace } from "../execute/trace.ts";
import { type ArgumentSpace, freshArgs, type Sample } from "../samples/arguments.ts";
import { shrink } from "../samples/shrink.ts";
import { witnessOf } from "../samples/witness.ts";
import { decisiveAssumptions } from "./assumptions.ts";
import { isAHelpersOwn } from "./helpers-own.ts";
import { Passes } from "./unknown-calls.ts";
import { type Observation, type Verdict, weigh } from "./weigh.ts";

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
  { assumptions, unknownCalls, blamesOpenValue }: Occurrence,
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
function blameAbsence(outline: Outline, { fault, assumptions }: Occurrence): Fault {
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
    if (trace.end === "returned" && trace.occurrences.length === 0) this.passes.add(trace);
    this.series.addRun(trace, this.space !== undefined);
    for (const occurrence of trace.occurrences) {
      if (!this.mayBeBlamedFor(occurrence.fault)) continue;
      this.series.addFault(occurrence.fault);
      const key = faultKey(occurrence.fault);
      const doubt = doubtOf(occurrence, trace, sample.certain);
      const all = this.kept.get(key) ?? [];
      if (all.length >= MAX_KEPT && doubt >= (all.at(-1)?.doubt ?? 0)) continue;
      all.push(
        this.observation(
          sample,
          { ...plan, tape: trace.tape, guide: undefined },
          trace,
          occurrence,
        ),
      );
      this.kept.set(key, all.sort((a, b) => a.doubt - b.doubt).slice(0, MAX_KEPT));
    }
  }

  private observation(sample: Sample, plan: Plan, trace: Trace, occurrence: Occurrence): Kept {
    const { certain } = sample;
    const doubt = doubtOf(occurrence, trace, certain);
    const args = () => freshArgs(sample);
    const replay = (tape: boolean[], seed: number) => this.replay(sample, tape, seed);
    return { occurrence, sample, certain, plan, trace, doubt, args, replay };
  }

  private replay(sample: Sample, tape: boolean[], seed: number): Trace {
    const known = this.replays.get(sample) ?? new Map<string, Trace>();
    this.replays.set(sample, known);
    const key = tape.map(Number).join("");
    const plan = { tape, seed, draws: false };
    const trace = known.get(key) ?? new Execution(this.subject, freshArgs(sample), plan).perform();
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
  private otherWays({ sample, plan, occurrence }: Kept): Kept[] {
    const key = faultKey(occurrence.fault);
    return plan.tape.slice(0, Math.min(occurrence.decisions, MAX_KEPT)).flatMap((way, i) => {
      const changed = { ...plan, tape: [...plan.tape.slice(0, i), !way] };
      const trace = new Execution(this.subject, freshArgs(sample), changed).perform();
      const same = trace.occurrences.find(({ fault }) => faultKey(fault) === key);
      return same ? [this.observation(sample, { ...plan, tape: trace.tape }, trace, same)] : [];
    });
  }

  private isWorthSaying({ occurrence }: Kept, { severity }: Verdict): boolean {
    const { detail, site } = occurrence.fault;
    const { rule } = detail;
    if (detail.rule === "argument-spec" && detail.breach.clause.inline) {
      // An assertion inside a body is a guard, unless nothing can get past it.
      return (
        severity === "error" && this.passes.through(this.subject.outline.at(site)?.arm).length === 0
      );
    }
    if (rule === "assertion") return severity === "error" && !occurrence.random;
    const isAboutACall = rule === "argument-spec" || rule === "arity";
    return !isAboutACall || !isAHelpersOwn(this.subject, occurrence);
  }

  private shrunk(kept: Kept, verdict: Verdict): [Kept, Verdict] {
    const { space, subject } = this;
    if (!space || this.shrinkSteps > MAX_SHRINK_STEPS) return [kept, verdict];
    const key = faultKey(kept.occurrence.fault);
    const again = (sample: Sample): Kept | undefined => {
      const trace = new Execution(subject, freshArgs(sample), kept.plan).perform();
      this.shrinkSteps += trace.steps;
      const occurrence = trace.occurrences.find(({ fault }) => faultKey(fault) === key);
      const found = occurrence && this.observation(sample, kept.plan, trace, occurrence);
      return found && found.doubt < kept.doubt + 1 ? found : undefined;
    };
    const isAsStrong = (found: Kept | undefined): found is Kept =>
      found !== undefined &&
      RANK[weigh(subject, found, this.passes).severity] >= RANK[verdict.severity];
    const tries = verdict.severity === "note" ? MAX_SHRINK_RUNS / 10 : MAX_SHRINK_RUNS;
    const isCheap = kept.occurrence.assumptions.length === 0;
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
    const { occurrence, sample } = kept;
    const assumptions = [...(isAssumed ? decisiveAssumptions(this.subject, kept) : []), ...doubts];
    const { name, outline } = this.subject;
    const fault = blameAbsence(outline, occurrence);
    const isCallable = name !== null && (this.space !== undefined || sample.args.length === 0);
    const witness = isCallable ? witnessOf(name, sample.args) : null;
    return { fault, severity, witness, path: occurrence.path, assumptions };
  }
}
