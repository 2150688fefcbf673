import { encloses } from "../base/source.ts";
import type { Clause, Contract } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { FaultCollector } from "../evidence/collector.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import { BodyIndex, type BranchEdge } from "../execute/body-index.ts";
import { boundsOfResult } from "../execute/bounds.ts";
import { BranchStrategy } from "../execute/choices.ts";
import { Coverage } from "../execute/coverage.ts";
import { perform } from "../execute/perform.ts";
import type { Effort } from "../execute/settings.ts";
import type { Subject, Target } from "../execute/subject.ts";
import type { Arity } from "../expand/tree.ts";
import { impureRule } from "../rules/impure.ts";
import { type DeadEdge, deadEdges } from "../rules/unreachable-branch/dead-edges.ts";
import { ArgumentSpace, freshArgs, type Sample } from "../samples/arguments.ts";
import { Search } from "../search/search.ts";
import { MANY_ARMS, SWEEP_STEPS, SWEPT_COMPARISONS, sweep } from "../search/sweep.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { runPlainArity } from "./plain.ts";

/** For each arity of a function: the most samples, and the most steps that they may take together. */
const BUDGETS: Record<Effort, { samples: number; steps: number }> = {
  quick: { samples: 100, steps: 20_000 },
  normal: { samples: 600, steps: 100_000 },
  deep: { samples: 10_000, steps: 20_000_000 },
};
const STAND_IN_SAMPLES = 30;
/** Samples that a second platform gets, even if fewer show all that the first one's did. */
const MIN_SAMPLES_TO_AGREE = 8;

/** What the runs of a function with a contract showed. */
export interface SearchResult {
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

function search(
  subject: Subject,
  counts: ArityRange,
  into: SearchResult,
  isDone: () => boolean,
): number {
  const { settings, clauses, sampler, examples: seeds } = subject;
  const budget = BUDGETS[settings.effort];
  const space = new ArgumentSpace(clauses, counts, sampler);
  const samples = new Search(space, { budget: settings.samples ?? budget.samples, seeds });
  const findings = new FaultCollector(subject, space);
  const strategy = new BranchStrategy();
  let steps =
    settings.samples === undefined ? budget.steps : Math.max(budget.steps, 500 * settings.samples);
  let runs = 0;
  let left = run.steps;
  let longest: { sample: Sample; length: number } | undefined;
  const runOn = (sample: Sample, comparisons?: number) => {
    const plan = {
      tape: [],
      strategy,
      seed: settings.seed * 7919 + runs++,
      draws: true,
      comparisons,
    };
    const trace = perform(subject, freshArgs(sample), plan);
    const newBranch = into.coverage.add(trace);
    findings.add(sample, plan, trace);
    return { trace, newBranch };
  };
  for (let sample = samples.next(); sample; sample = steps > 0 ? samples.next() : undefined) {
    const { trace, newBranch } = runOn(sample);
    const length = trace.comparisons.length + trace.edges.size;
    if (length > (longest?.length ?? MANY_ARMS)) longest = { sample, length };
    if (findings.agrees && runs >= MIN_SAMPLES_TO_AGREE) break;
    // Drawing and mutating the samples is paid for by the run that this search stands in.
    steps -= trace.steps + (left - run.steps);
    left = run.steps;
    const { varies, end } = trace;
    const bounds = end === "returned" ? boundsOfResult(clauses, trace.result) : [];
    const comparisons = bounds.length > 0 ? [...trace.comparisons, ...bounds] : trace.comparisons;
    samples.learn(sample, {
      comparisons,
      newBranch,
      allReached: isDone(),
      varies,
      arms: trace.edges,
    });
  }
  if (longest && subject.bodyIndex.edges.length > MANY_ARMS && !findings.agrees && !isDone()) {
    const { comparisons } = runOn(longest.sample, SWEPT_COMPARISONS).trace;
    steps = SWEEP_STEPS;
    for (const sample of sweep(space, longest.sample, comparisons)) {
      steps -= runOn(sample, 0).trace.steps;
      if (steps < 0 || runs >= (settings.samples ?? Infinity)) break;
    }
  }
  into.findings.push(...findings.settle());
  return runs;
}

/** A `:pure-fn` claims to be pure, whatever the function that it stands in for does. */
function checkStandIn(
  target: Target,
  counts: ArityRange,
  clauses: readonly Clause[],
): SitedFinding[] {
  const standIn = clauses.find((clause) => clause.standIn !== undefined)?.standIn;
  if (standIn === undefined) return [];
  const written = clauses.find((clause) => clause.standIn === standIn)?.span;
  const isInline = standIn instanceof Closure && target.bodyIndex.owns(standIn.template.node.span);
  const bodyIndex = isInline
    ? new BodyIndex(standIn.template.node, target.bodyIndex.top)
    : target.bodyIndex;
  const start = (args: Value[]) => {
    run.site = written ?? null;
    return call(standIn, args);
  };
  const settings = { ...target.settings, samples: STAND_IN_SAMPLES };
  const result: SearchResult = { findings: [], coverage: new Coverage(), dead: [] };
  search(
    { ...target, bodyIndex, settings, start, clauses, examples: [], pure: true },
    counts,
    result,
    () => true,
  );
  return result.findings.filter(({ rule }) => rule === impureRule.name);
}

export function searchContracted(
  target: Target,
  value: Value,
  contracts: readonly Contract[],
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
  const start = (args: Value[]) => call(body, args);
  for (const counts of rangesOf(body, all)) {
    const clauses = all.filter(
      ({ minArgs, maxArgs }) => minArgs <= counts.max && counts.min <= maxArgs,
    );
    const edges = counts.arity ? target.bodyIndex.edgesIn(counts.arity.body) : [];
    const subject = { ...target, start, clauses, pure: clauses.some((clause) => clause.pure) };
    if (clauses.length === 0) {
      result.findings.push(...runPlainArity(subject, body, counts.arity, result.coverage));
      continue;
    }
    const dead =
      counts.arity && edges.length > 0 ? deadEdges(target.bodyIndex, counts.arity, clauses) : [];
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
    if (search(subject, counts, result, isDone) === 0) {
      result.obstacle ??= "gra could not draw arguments that satisfy its contract";
    }
    result.dead.push(...dead.filter(({ edge }) => !result.coverage.edges.has(edge)));
    result.findings.push(...checkStandIn(target, counts, clauses));
  }
  return result;
}
