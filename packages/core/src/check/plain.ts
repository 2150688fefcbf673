import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { compileTop } from "../eval/compile.ts";
import { FaultCollector } from "../evidence/collector.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import { BranchStrategy } from "../execute/choices.ts";
import type { Coverage } from "../execute/coverage.ts";
import type { Detector } from "../execute/detector.ts";
import { unknownArgs, withUnknownRest } from "../execute/escapes.ts";
import { perform } from "../execute/perform.ts";
import type { Effort } from "../execute/settings.ts";
import type { Subject, Target } from "../execute/subject.ts";
import { type Arity, type Node, walk } from "../expand/tree.ts";
import { call, Fn, Native } from "../values/fn.ts";
import type { Value } from "../values/value.ts";

/**
 * Code with no contract has only decisions to vary. It stops after this many runs that add none,
 * or after half as many that draw nothing either.
 */
const IDLE_RUNS: Record<Effort, number> = { quick: 1, normal: 4, deep: 50 };
const MAX_RUNS = 200;
const MAX_STEPS = 10_000;
/** How many helpers deep a call of a contracted function makes plain code worth running. */
const MAX_HELPER_DEPTH = 2;

/** For the helpers, which many forms call. */
const references = new WeakMap<Node, readonly Node[]>();

/** One node for each function that a tree holds and each var that it names. */
function referencesIn(root: Node): Node[] {
  const found = new Map<unknown, Node>();
  walk(root, (node) => {
    if (node.op === "const" && node.value instanceof Fn) found.set(node.value, node);
    const isVar = node.op === "var" || node.op === "the-var";
    if (isVar) found.set(node.variable, node);
    return !(node.op === "region" && node.trust === "opaque");
  });
  return [...found.values()];
}

/** Tells which plain code can get to a contract, and so has anything to check. */
class Reach {
  private readonly known = new Map<Node, boolean>();

  hasContract(root: Node, depth = 0): boolean {
    let found = this.known.get(root);
    if (found !== undefined) return found;
    const named = (depth > 0 && references.get(root)) || referencesIn(root);
    if (depth > 0) references.set(root, named);
    found = named.some((node) => this.isContracted(node, depth));
    if (found || depth <= 1) this.known.set(root, found);
    return found;
  }

  private isContracted(node: Node, depth: number): boolean {
    if (node.op === "const") {
      return (
        node.value instanceof TracedFn ||
        (depth === 0 && node.value instanceof Native && node.value.name.startsWith("gra/"))
      );
    }
    const value = node.op === "var" || node.op === "the-var" ? node.variable.value() : null;
    if (!(value instanceof TracedFn)) return false;
    if (value.contracts.length > 0) return true;
    const { body } = value;
    return (
      depth < MAX_HELPER_DEPTH &&
      body instanceof Closure &&
      this.hasContract(body.template.node, depth + 1)
    );
  }
}

/** Plain code is run if it can get to a contract, or if some rule listens to any code. */
export function isWorthRunning(node: Node, detectors: readonly Detector[]): boolean {
  return detectors.some(({ on, needs }) => on && !needs) || new Reach().hasContract(node);
}

function runUntilIdle(subject: Subject, count: number, coverage?: Coverage): SitedFinding[] {
  const { effort, seed } = subject.settings;
  const findings = new FaultCollector(subject);
  const strategy = new BranchStrategy();
  const sample = { args: unknownArgs(count), certain: true };
  let steps = MAX_STEPS * IDLE_RUNS[effort];
  for (let runs = 0, idle = 0; runs < MAX_RUNS && idle < IDLE_RUNS[effort] && steps > 0; runs++) {
    const { discovered } = strategy;
    const plan = { tape: [], strategy, seed: seed * 7919 + runs, draws: true };
    const trace = perform(subject, [...sample.args], plan);
    findings.add(sample, plan, trace);
    coverage?.add(trace);
    if (!trace.varies || findings.agrees) break;
    idle = strategy.discovered > discovered ? 0 : idle + (trace.drew ? 1 : 2);
    steps -= trace.steps;
  }
  return findings.settle();
}

export function runPlainArity(
  target: Target,
  body: Value,
  arity: Arity | undefined,
  coverage?: Coverage,
): SitedFinding[] {
  if (!(body instanceof Closure) || !arity) return [];
  const entrance = withUnknownRest(body, arity);
  const start = (args: Value[]) => call(entrance, args);
  return runUntilIdle(
    { ...target, start, clauses: [], pure: false },
    arity.params.length,
    coverage,
  );
}

/** Runs a function with no contract, or any other top-level form, for the calls that it makes. */
export function runPlain(target: Target, node: Node): SitedFinding[] {
  const evaluate = compileTop(node);
  if (node.op !== "fn" || target.name === null) {
    return runUntilIdle({ ...target, name: null, start: evaluate, clauses: [], pure: false }, 0);
  }
  const body = evaluate();
  return node.arities.flatMap((arity) => runPlainArity(target, body, arity));
}
