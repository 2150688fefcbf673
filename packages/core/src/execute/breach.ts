import type { Clause, Condition } from "../contracts/contract.ts";
import { demandOf } from "../contracts/verdict.ts";
import { OpenKeys } from "../samples/open-keys.ts";
import { explain } from "../specs/explain.ts";
import type { Spec, SpecFailure } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { Kind } from "../values/kind.ts";
import { OpenMap } from "../values/map.ts";
import { SILENT } from "../values/observer.ts";
import { attempt, run, scoped } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { failedCall } from "./function-values.ts";

/** How some values break a clause: by its spec, or by one of its conditions. */
export interface Breach {
  readonly clause: Clause;
  readonly failures: readonly SpecFailure[];
  readonly condition?: Condition;
  /** It holds only if a key that a map's own spec does not list is absent. */
  readonly ifAbsent?: true;
}

/** Whether a run may take a key that a sample's spec does not list to be absent. */
export type MayLack = (keys: OpenKeys, key: Value) => boolean;

type ClauseVerdict = Breach | "valid" | "maybe";

/** Steps for judging one value. They are not the checked code's, so its budget does not pay. */
const JUDGING_STEPS = 20_000;

const MAX_OVERHEAD = 100_000;

/** Runs a check of gra's own in the middle of a run: unobserved, and outside its budget. */
export function asOverhead<T>(body: () => T): T {
  if (run.overhead > MAX_OVERHEAD && run.observer !== SILENT)
    throw new Exhausted("the limit on checking calls in one run");
  return scoped({ observer: SILENT, steps: JUDGING_STEPS, isOverhead: true }, body);
}

function holds(condition: Condition, args: readonly Value[], result: Value): boolean | undefined {
  try {
    const truth = condition.test(args, result);
    // What was decided of shared state earlier in the run is no fault of these values.
    if (isUnknown(truth) && truth.origin.cause === "state") return undefined;
    const kind = kindOf(truth);
    if ((kind & Kind.truthy) === 0) return false;
    return (kind & Kind.falsy) === 0 ? true : undefined;
  } catch (caught) {
    return asSignal(caught) instanceof Thrown ? false : undefined;
  }
}

function isSampled(value: Value): value is OpenMap & { openness: OpenKeys } {
  return value instanceof OpenMap && value.openness instanceof OpenKeys;
}

/** The keys that `spec` requires and the spec of the sampled map does not list. */
function lacking(clause: Clause, spec: Spec, value: Value, mayLack: MayLack): Breach | undefined {
  const parts = value instanceof Vector && spec === clause.args ? value.array : [value];
  if (!parts.some(isSampled)) return undefined;
  const closed = parts.map((part) => (isSampled(part) ? part.known : part));
  const isList = parts[0] !== value;
  const failures = explain(spec, isList ? new Vector(closed) : (closed[0] ?? null)).filter(
    ({ path, missingKey }) => {
      const map = parts[isList && typeof path[0] === "number" ? path[0] : 0] ?? null;
      if (missingKey === undefined || path.length !== Number(isList)) return false;
      return isSampled(map) && mayLack(map.openness, missingKey);
    },
  );
  return failures.length > 0 ? { clause, failures, ifAbsent: true } : undefined;
}

/** A call to judge: its arguments, or its result if it has one. */
interface JudgedCall {
  readonly args: readonly Value[];
  readonly result?: Value;
  readonly mayLack?: MayLack;
}

function judgeClause(clause: Clause, { args, result, mayLack }: JudgedCall): ClauseVerdict {
  const { spec, value, conditions } = demandOf(clause, args, result);
  let verdict = spec ? validate(spec, value, failedCall) : "valid";
  if (spec && verdict === "invalid") return { clause, failures: explain(spec, value, failedCall) };
  for (const condition of conditions) {
    const truth = holds(condition, args, result ?? null);
    if (truth === false)
      return { clause, failures: condition.explain?.(args, result ?? null) ?? [], condition };
    if (truth === undefined) verdict = "maybe";
  }
  if (verdict === "valid") return verdict;
  return (spec && mayLack && lacking(clause, spec, value, mayLack)) ?? "maybe";
}

/** The first breach of a clause, if there is one. */
export function judge(clauses: readonly Clause[], call: JudgedCall): ClauseVerdict {
  return asOverhead(() => {
    let result: ClauseVerdict = "valid";
    for (const clause of clauses) {
      const verdict = attempt(() => judgeClause(clause, call)) ?? "maybe";
      if (typeof verdict !== "string") return verdict;
      if (verdict === "maybe") result = verdict;
    }
    return result;
  });
}

export function breachOf(clauses: readonly Clause[], call: JudgedCall): Breach | undefined {
  const verdict = judge(clauses, call);
  return typeof verdict === "string" ? undefined : verdict;
}
