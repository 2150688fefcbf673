import { encloses } from "../base/source.ts";
import type { Clause, Contract } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { FaultCollector } from "../evidence/collector.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import { BodyIndex, type BranchEdge } from "../execute/body-index.ts";
import { boundsOfResult, innerBoundsOfResult } from "../execute/bounds.ts";
import { Coverage } from "../execute/coverage.ts";
import type { Effort } from "../execute/settings.ts";
import type { Subject, Target } from "../execute/subject.ts";
import type { Trace } from "../execute/trace.ts";
import type { Arity } from "../expand/tree.ts";
import { impureRule } from "../rules/impure.ts";
import { type DeadEdge, deadEdges } from "../rules/unreachable-branch/dead-edges.ts";
import { ArgumentSpace, freshArgs, type Sample } from "../samples/arguments.ts";
import { type Feedback, Search } from "../search/search.ts";
import { MANY_ARMS, SWEEP_STEPS, SWEPT_COMPARISONS, sweep } from "../search/sweep.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { runPlainArity } from "./plain.ts";

/** For one arity: the most samples, and the most steps that they may take together. */
interface Budget {
  readonly samples: number;
  readonly steps: number;
  /** For the search for rare values, which only a function that gra can compute gets. */
  readonly rareSamples: number;
  readonly rareSteps: number;
}

const BUDGETS: Record<Effort, Budget> = {
  quick: { samples: 100, steps: 20_000, rareSamples: 0, rareSteps: 0 },
  normal: { samples: 600, steps: 100_000, rareSamples: 2500, rareSteps: 150_000 },
  deep: { samples: 10_000, steps: 20_000_000, rareSamples: 20_000, rareSteps: 10_000_000 },
};
const STAND_IN_SAMPLES = 30;
/** Samples that a second platform gets, even if fewer show all that the first one's did. */
const MIN_SAMPLES_TO_AGREE = 8;

/** What the runs of a function with a contract showed. */
interface SearchResult {
  readonly findings: SitedFinding[];
  readonly coverage: Coverage;
  readonly dead: DeadEdge[];
  /** Why the body never ran, or one of its arities. */
  obstacle?: string;
}

interface ArityRange {
  readonly min: number;
  readonly max: number;
  readonly arity?: Arity;
}

function rangesOf(body: Value, clauses: readonly Clause[]): ArityRange[] {
  if (!(body instanceof Closure))
    return clauses.map(({ minArgs, maxArgs }) => ({ min: minArgs, max: maxArgs }));
  const { arities } = body.template.node;
  return arities.map((arity) => {
    const count = arity.params.length;
    if (!arity.rest) return { min: count, max: count, arity };
    const isTaken = arities.some((other) => !other.rest && other.params.length === count);
    return { min: isTaken ? count + 1 : count, max: Number.POSITIVE_INFINITY, arity };
  });
}

function feedbackOf(
  clauses: readonly Clause[],
  sample: Sample,
  trace: Trace,
  progress: Pick<Feedback, "newBranch" | "allReached">,
): Feedback {
  const { varies, end, edges, result, steps } = trace;
  const isExact = !varies && end !== "cut" && !isUnknown(result);
  const comparisons = [...trace.comparisons];
  if (end === "returned") comparisons.push(...boundsOfResult(clauses, result));
  if (end === "returned" && isExact) {
    comparisons.push(...innerBoundsOfResult(clauses, freshArgs(sample), result));
  }
  const states = isExact ? [...trace.folds.values()].flat() : [];
  const isOpaque = isUnknown(result) || trace.draws.some(({ value }) => value === result);
  const [decisions, drew] = [trace.tape.length, trace.drew || trace.random];
  const { newBranch, allReached } = progress;
  return {
    comparisons,
    varies,
    arms: edges,
    isExact,
    isOpaque,
    decisions,
    drew,
    states,
    steps,
    newBranch,
    allReached,
  };
}

/** Runs one arity on samples, and adds what they show to `into`. Gives the number of runs. */
function search(subject: Subject, range: ArityRange, into: SearchResult, isDone = () => true) {
  const { settings, clauses, sampler, examples: seeds } = subject;
  const budget = BUDGETS[settings.effort];
  const space = new ArgumentSpace(clauses, range, sampler);
  const samples = new Search(space, { budget: settings.samples ?? budget.samples, seeds });
  const faults = new FaultCollector(subject, space);
  const allowance = Math.max(budget.steps, 500 * (settings.samples ?? 0));
  let longest: { sample?: Sample; length: number } = { length: MANY_ARMS };
  const isSettled = () => faults.agrees && faults.runs >= MIN_SAMPLES_TO_AGREE;

  /** Runs samples until there are no more, or they have taken so many steps. */
  const runEach = (next: () => Sample | undefined, steps: number, learns = true) => {
    // Drawing and mutating the samples is paid for by the run that this search stands in.
    let floor = run.steps - steps;
    while (run.steps > floor && !isSettled() && faults.runs < (settings.samples ?? Infinity)) {
      const sample = next();
      if (!sample) return;
      const trace = faults.run(sample, learns ? undefined : 0);
      const newBranch = into.coverage.add(trace);
      floor += trace.steps;
      if (!learns) continue;
      const length = trace.comparisons.length + trace.edges.size;
      if (length > longest.length) longest = { sample, length };
      samples.learn(
        sample,
        feedbackOf(clauses, sample, trace, { newBranch, allReached: isDone() }),
      );
    }
  };
  const runAll = (source: Iterator<Sample, void>, steps: number) =>
    runEach(() => source.next().value ?? undefined, steps, false);

  runEach(() => samples.next(), allowance);
  if (samples.computes && budget.rareSamples > 0) {
    samples.deepen(budget.rareSamples);
    // Weighing and shrinking the faults must still be paid for.
    const steps = Math.min(budget.rareSteps, run.steps / 4);
    runEach(() => samples.next(), steps);
    runAll(samples.enumerate(), steps);
  }
  if (longest.sample && subject.bodyIndex.edges.length > MANY_ARMS && !faults.agrees && !isDone()) {
    const first = faults.run(longest.sample, SWEPT_COMPARISONS);
    into.coverage.add(first);
    runAll(sweep(space, longest.sample, first.comparisons), SWEEP_STEPS);
  }
  into.findings.push(...faults.settle());
  return faults.runs;
}

/** A `:pure-fn` claims to be pure, whatever the function that it stands in for does. */
function checkStandIn(subject: Subject, range: ArityRange): SitedFinding[] {
  const { standIn, span } = subject.clauses.find((clause) => clause.standIn !== undefined) ?? {};
  if (standIn === undefined) return [];
  const { bodyIndex: outer } = subject;
  const node = standIn instanceof Closure ? standIn.template.node : undefined;
  const bodyIndex = node && outer.owns(node.span) ? new BodyIndex(node, outer.top) : outer;
  const start = (args: Value[]) => {
    run.site = span ?? null;
    return call(standIn, args);
  };
  const settings = { ...subject.settings, samples: STAND_IN_SAMPLES };
  const result: SearchResult = { findings: [], coverage: new Coverage(), dead: [] };
  search({ ...subject, bodyIndex, settings, start, examples: [], pure: true }, range, result);
  return result.findings.filter(({ rule }) => rule === impureRule.name);
}

export function searchContracted(
  target: Target,
  value: Value,
  contracts: readonly Contract[],
  argumentsOf = (sample: Value[]) => sample,
): SearchResult {
  const result: SearchResult = { findings: [], coverage: new Coverage(), dead: [] };
  let body = value;
  while (body instanceof TracedFn && !body.name.includes("/")) body = body.body;
  if (isUnknown(body) || (kindOf(body) & Kind.callable) === 0) {
    return { ...result, obstacle: "gra could not evaluate its definition" };
  }
  const all = contracts
    .flatMap((contract) => contract.clauses)
    .filter((clause) => !clause.guardOnly);
  const start = (args: Value[]) => call(body, argumentsOf(args));
  for (const range of rangesOf(body, all)) {
    const { min, max, arity } = range;
    const clauses = all.filter(({ minArgs, maxArgs }) => minArgs <= max && min <= maxArgs);
    const edges = arity ? target.bodyIndex.edgesIn(arity.body) : [];
    const subject = { ...target, start, clauses, pure: clauses.some((clause) => clause.pure) };
    if (clauses.length === 0) {
      result.findings.push(...runPlainArity(subject, body, arity, result.coverage));
      continue;
    }
    const dead = arity && edges.length > 0 ? deadEdges(target.bodyIndex, arity, clauses) : [];
    // Every sample passes the `and` in `{:pre [(and (int? a) (int? b))]}`.
    const isOfContract = ({ condition }: BranchEdge) =>
      clauses.some(({ fromAssertions, span }) => fromAssertions && encloses(span, condition));
    for (const edge of edges.filter(isOfContract)) {
      if (!dead.some((one) => one.edge === edge)) dead.push({ edge });
    }
    let open = edges.filter((edge) => !dead.some((one) => one.edge === edge));
    const isDone = () => {
      open = open.filter((edge) => !result.coverage.edges.has(edge));
      return open.length === 0;
    };
    if (search(subject, range, result, isDone) === 0) {
      result.obstacle ??= "gra could not draw arguments that satisfy its contract";
    }
    result.dead.push(...dead.filter(({ edge }) => !result.coverage.edges.has(edge)));
    result.findings.push(...checkStandIn(subject, range));
  }
  return result;
}

/** The edges that no run took, and that are not proven dead either. */
export function unreachedEdges(
  { edges }: BodyIndex,
  { coverage, dead }: Pick<SearchResult, "coverage" | "dead">,
): BranchEdge[] {
  const settled = new Set([...coverage.edges, ...dead.map(({ edge }) => edge)]);
  return edges.filter((edge) => !settled.has(edge));
}
