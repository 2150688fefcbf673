import { Kind } from "../../values/kind.ts";
import { Sequential } from "../../values/seq.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { positional, splicedPattern } from "../sequence.ts";
import type { Pattern, Spec } from "../spec.ts";
import { itemsUpTo } from "./collections.ts";
import { Matcher } from "./matcher.ts";
import { type Judgement, obscured, type SpecOfType, type Trial } from "./trial.ts";

export function judgeSequence(
  trial: Trial,
  spec: SpecOfType<"sequence">,
  value: Value,
  conforms: boolean,
): Judgement {
  const kind = spec.refusesNil ? Kind.sequential : Kind.sequential | Kind.nil;
  if (isUnknown(value) || !(value instanceof Sequential || (value === null && kind & Kind.nil))) {
    return trial.byKind(spec, value, kind, "sequential?");
  }
  const { all, open } = itemsUpTo(value, Number.POSITIVE_INFINITY);
  if (open) return trial.doubt(obscured(value, spec));
  const flat = conforms ? undefined : flatSpecs(spec.pattern, all.length);
  if (flat) return judgeEach(trial, flat, all) ? value : undefined;

  const { doubts } = trial;
  const matcher = new Matcher(trial, all, conforms);
  const match = trial.unexplained(() => matcher.whole(spec.pattern));
  trial.doubts = doubts;
  if (match) {
    if (match.doubtful) trial.hesitate();
    if (!conforms) return value;
    const conformed = match.result() ?? null;
    return matcher.ambiguous ? obscured(value, spec) : conformed;
  }
  const settled =
    matcher.metOpaqueItem || trial.explains ? positional(spec, all.length) : undefined;
  // A spec that gra cannot see may itself be a pattern, and take any number of items.
  if (matcher.metOpaqueItem && !settled) return trial.doubt(obscured(value, spec));
  if (trial.explains && (!settled || judgeEach(trial, settled, all))) {
    explainMismatch(trial, spec, value, matcher);
  }
  return undefined;
}

/** The usual argument list, one spec for each item, needs no search. */
function flatSpecs(pattern: Pattern, count: number): Spec[] | undefined {
  if (pattern.op !== "cat" || pattern.parts.length !== count) return undefined;
  const specs: Spec[] = [];
  for (const { pattern: part } of pattern.parts) {
    if (part.op !== "item" || splicedPattern(part.spec)) return undefined;
    specs.push(part.spec);
  }
  return specs;
}

function judgeEach(trial: Trial, specs: readonly Spec[], all: readonly Value[]): boolean {
  let valid = true;
  trial.faithful = false;
  for (let i = 0; i < specs.length && (valid || trial.explains); i++) {
    const spec = specs[i];
    if (spec && trial.judgePart(i, spec, all[i] ?? null, false) === undefined) valid = false;
  }
  return valid;
}

/** Tells of the furthest place that any way of matching reached. */
function explainMismatch(trial: Trial, spec: Spec, value: Value, matcher: Matcher): void {
  const { furthest, refusals } = matcher;
  const noted = trial.failures.length;
  trial.faithful = false;
  for (const refusal of refusals) {
    if (refusal.index === undefined) trial.judge(refusal.spec, refusal.value, false);
    else trial.judgePart(refusal.index, refusal.spec, refusal.value, false);
  }
  if (trial.failures.length > noted) return;
  const problem = furthest < matcher.items.length ? "too many items" : "too few items";
  trial.fail(spec, value, { predicate: `${spec.text} (${problem})` });
}
