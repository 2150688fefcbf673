import type { BranchEdge } from "../execute/body-index.ts";
import type { Fault } from "../execute/fault.ts";
import type { Subject } from "../execute/subject.ts";
import type { Trace } from "../execute/trace.ts";
import type { ArgumentSpace } from "../samples/arguments.ts";
import { isPlainMap } from "../samples/parts.ts";
import { sandboxed } from "../samples/verdict.ts";
import type { Value } from "../values/value.ts";
import { areAlike } from "./likeness.ts";
import { type FailingRun, runSample, type SampleRun, sameFaultIn } from "./replay.ts";

// Known values carry no history, so what a failure depends on is found by experiment: change one
// input of the failing run, and see whether the fault goes away. In
//
//   (lib/record id) (lib/check n) (/ 1 n)
//
// only another `n` makes the run pass. That run gives `lib/record` the same argument and `lib/check`
// another, so `lib/check` saw the failing input and `lib/record` did not.

/** The runs of a search that are remembered, each with a way of its own through the function. */
const MAX_REMEMBERED = 64;
/** The passing runs that lend their arguments to a failing one. */
const MAX_DONORS = 4;
/** For each way of changing a run: its arguments, its decisions, and its draws. */
const MAX_CHANGES = { arguments: 24, decisions: 8, seeds: 4 };
const MAX_MAP_DEPTH = 4;

/** A run without the fault, which differs from the failing run in one input. */
export interface Contrast extends SampleRun {
  /** The position of the argument that was changed, if one was. */
  readonly argument?: number;
}

/** The ways that runs have gone, as a trie of their edges, unknown calls and faults. */
type Ways = Map<unknown, Ways>;

const END = "end";

function after(ways: Ways, step: unknown): Ways {
  let next = ways.get(step);
  if (!next) {
    next = new Map();
    ways.set(step, next);
  }
  return next;
}

/** Some runs of one subject's search: enough to tell whether anything gets past a fault. */
export class RunHistory {
  private readonly runs: SampleRun[] = [];
  private readonly ways: Ways = new Map();

  add(run: SampleRun): void {
    const { edges, unknownCalls, faults, end } = run.trace;
    if (this.runs.length >= MAX_REMEMBERED || end === "cut" || end === "threw") return;
    const sites = new Set<number | undefined>();
    for (const { site } of unknownCalls) sites.add(site?.start);
    let way = this.ways;
    for (const edge of edges) way = after(way, edge);
    for (const site of sites) way = after(way, site);
    for (const { span } of faults) way = after(way, `fault ${span.start}`);
    if (!way.has(END)) this.runs.push(run);
    after(way, END);
  }

  without(fault: Fault): SampleRun[] {
    return this.runs.filter(({ trace }) => avoids(trace, fault));
  }
}

/** Whether a run does not have the fault, and did not stop short of it at another. */
function avoids(trace: Trace, fault: Fault): boolean {
  if (trace.end === "cut" || trace.end === "threw" || sameFaultIn(trace, fault)) return false;
  const stop = trace.end === "failed" ? trace.faults.at(-1) : undefined;
  return !stop || (fault.about !== "result" && stop.site.end > fault.site.end);
}

/** Copies of `own`, each with one part taken from `donor`. */
function crossovers(own: Value, donor: Value, depth = 0): Value[] {
  if (areAlike([own], [donor])) return [];
  if (!isPlainMap(own) || !isPlainMap(donor) || depth >= MAX_MAP_DEPTH) return [donor];
  return donor.entries().flatMap(({ key, value }) => {
    const mine = sandboxed(() => own.entry(key));
    const changed = mine ? crossovers(mine.value, value, depth + 1) : [value];
    return changed.flatMap((part) => sandboxed(() => own.assoc(key, part)) ?? []);
  });
}

/** What one failure depends on. Each answer costs runs, so it is worked out when it is asked for. */
export class Provenance {
  /** The runs of the search that do not have the fault. */
  readonly passing: readonly SampleRun[];
  private readonly edge: BranchEdge | undefined;
  private found: readonly Contrast[] | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly space: ArgumentSpace | undefined,
    private readonly failing: FailingRun,
    history: RunHistory,
  ) {
    this.passing = history.without(failing.fault);
    this.edge = subject.bodyIndex.at(failing.fault.site)?.edge;
  }

  /** Whether a run took the branch that holds the fault. */
  getsThere({ trace }: SampleRun): boolean {
    return !this.edge || trace.edges.has(this.edge);
  }

  /** Whether any sample gets to the place of the fault, and past it. */
  get isAvoidable(): boolean {
    return this.passing.some((run) => this.getsThere(run));
  }

  /** Where no single change makes the run pass, any difference from a passing run may matter. */
  get contrasts(): readonly Contrast[] {
    if (this.passing.length === 0) return [];
    this.found ??= [...this.withOtherArguments(), ...this.withOtherPlans()].filter(({ trace }) =>
      avoids(trace, this.failing.fault),
    );
    return this.found.length > 0 ? this.found : this.passing;
  }

  private withOtherArguments(): Contrast[] {
    const { subject, space } = this;
    const { sample, plan } = this.failing;
    if (!space) return [];
    const donors = this.passing
      .toSorted((a, b) => Number(this.getsThere(b)) - Number(this.getsThere(a)))
      .slice(0, MAX_DONORS);
    const changes = donors.flatMap((donor) =>
      sample.args.flatMap((own, argument) => {
        const lent = donor.sample.args[argument];
        const values = lent === undefined ? [] : crossovers(own, lent);
        return values.map((value) => ({ argument, args: sample.args.with(argument, value) }));
      }),
    );
    return changes.slice(0, MAX_CHANGES.arguments).flatMap(({ argument, args }) => {
      const changed = space.admit(args);
      return changed ? [{ ...runSample(subject, changed, plan), argument }] : [];
    });
  }

  private withOtherPlans(): Contrast[] {
    const { sample, plan, fault, trace } = this.failing;
    const decisions = plan.tape.slice(0, fault.decisions);
    const flipped = decisions
      .map((way, i) => ({ ...plan, tape: plan.tape.with(i, !way) }))
      .slice(-MAX_CHANGES.decisions);
    const length = trace.drew || trace.random ? MAX_CHANGES.seeds : 0;
    const redrawn = Array.from({ length }, (_, i) => ({ ...plan, seed: plan.seed + i + 1 }));
    return [...flipped, ...redrawn].map((other) => runSample(this.subject, sample, other));
  }
}
