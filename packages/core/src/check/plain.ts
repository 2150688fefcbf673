import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { compileTop } from "../eval/compile.ts";
import { FaultCollector } from "../evidence/collector.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import type { Coverage } from "../execute/coverage.ts";
import type { Detector } from "../execute/detector.ts";
import { unknownArgs, withUnknownRest } from "../execute/escapes.ts";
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
const MAX_STEPS = 4_000;
/** How many helpers deep a call of a contracted function makes plain code worth running. */
const MAX_HELPER_DEPTH = 2;

/** `referencesIn` for each helper's tree, which is kept because many forms call one helper. */
const references = new WeakMap<Node, readonly Node[]>();

/** One node for each function that a tree holds and each var that it names. */
function referencesIn(root: Node): Node[] {
  const found = new Map<unknown, Node>();
  walk(root, (node) => {
    if (node.op === "const" && node.value instanceof Fn) found.set(node.value, node);
    const isVar = node.op === "var" || node.op === "the-var";
    if (isVar && !node.variable.native) found.set(node.variable, node);
    return !(node.op === "region" && node.trust === "opaque");
  });
  return [...found.values()];
}

/** Whether a tree can get to a contract or an assertion, by itself or through helpers. */
function reachesContract(root: Node, known: Map<Node, boolean>, depth = 0): boolean {
  const earlier = known.get(root);
  if (earlier !== undefined) return earlier;
  const named = (depth > 0 && references.get(root)) || referencesIn(root);
  if (depth > 0) references.set(root, named);
  const found = named.some((node) => {
    if (node.op === "const") {
      const isMarker = node.value instanceof Native && node.value.name.startsWith("gra/");
      return node.value instanceof TracedFn || (depth === 0 && isMarker);
    }
    const value = node.op === "var" || node.op === "the-var" ? node.variable.value() : null;
    if (!(value instanceof TracedFn)) return false;
    if (value.contracts.length > 0) return true;
    const helper = value.body instanceof Closure && value.body.template.node;
    return depth < MAX_HELPER_DEPTH && helper && reachesContract(helper, known, depth + 1);
  });
  if (found || depth <= 1) known.set(root, found);
  return found;
}

/** Plain code is run if it can get to a contract, or if some rule listens to any code. */
export function isWorthRunning(node: Node, detectors: readonly Detector[]): boolean {
  return detectors.some(({ on, needs }) => on && !needs) || reachesContract(node, new Map());
}

export function runUntilIdle(subject: Subject, args: Value[], coverage?: Coverage): SitedFinding[] {
  const maxIdle = IDLE_RUNS[subject.settings.effort];
  const faults = new FaultCollector(subject);
  const sample = { args, certain: true };
  let steps = MAX_STEPS * maxIdle;
  for (let idle = 0; faults.runs < MAX_RUNS && idle < maxIdle && steps > 0; ) {
    const { discovered } = faults.strategy;
    const trace = faults.run(sample);
    coverage?.add(trace);
    // An assertion that fails however the decisions go has failed in the first run.
    if (!trace.varies || faults.agrees || subject.bodyIndex.isTest) break;
    idle = faults.strategy.discovered > discovered ? 0 : idle + (trace.drew ? 1 : 2);
    steps -= trace.steps;
  }
  return faults.settle();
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
  const subject = { ...target, start, clauses: [], pure: false };
  return runUntilIdle(subject, unknownArgs(arity.params.length), coverage);
}

/** Runs a function with no contract, or any other top-level form, for the calls that it makes. */
export function runPlain(target: Target, node: Node): SitedFinding[] {
  const evaluate = compileTop(node);
  if (node.op !== "fn" || target.name === null) {
    return runUntilIdle({ ...target, name: null, start: evaluate, clauses: [], pure: false }, []);
  }
  const body = evaluate();
  return node.arities.flatMap((arity) => runPlainArity(target, body, arity));
}
