import { Kind } from "../../values/kind.ts";
import { Sequential } from "../../values/seq.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { positional, splicedPattern } from "../sequence.ts";
import type { Pattern, Spec } from "../spec.ts";
import { itemsUpTo } from "./collections.ts";
import { SequenceMatcher } from "./matcher.ts";
import { type Conformed, obscured, type SpecOfType, type Validation } from "./validation.ts";

export function judgeSequence(
  validation: Validation,
  spec: SpecOfType<"sequence">,
  value: Value,
  conforms: boolean,
): Conformed {
  const kind = spec.refusesNil ? Kind.sequential : Kind.sequential | Kind.nil;
  if (isUnknown(value) || !(value instanceof Sequential || (value === null && kind & Kind.nil))) {
    return validation.byKind(spec, value, kind, "sequential?");
  }
  const { all, open } = itemsUpTo(value, Number.POSITIVE_INFINITY);
  if (open) return validation.doubt(obscured(value, spec));
  const flat = conforms ? undefined : flatSpecs(spec.pattern, all.length);
  if (flat) return judgeEach(validation, flat, all) ? value : undefined;

  const { doubts } = validation;
  const matcher = new SequenceMatcher(validation, all, conforms);
  const match = validation.unexplained(() => matcher.whole(spec.pattern));
  validation.doubts = doubts;
  if (match) {
    if (match.doubtful) validation.hesitate();
    if (!conforms) return value;
    const conformed = match.result() ?? null;
    return matcher.ambiguous ? obscured(value, spec) : conformed;
  }
  const settled =
    matcher.metOpaqueItem || validation.explains ? positional(spec, all.length) : undefined;
  // A spec that gra cannot see may itself be a pattern, and take any number of items.
  if (matcher.metOpaqueItem && !settled) return validation.doubt(obscured(value, spec));
  if (validation.explains && (!settled || judgeEach(validation, settled, all))) {
    explainMismatch(validation, spec, value, matcher);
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

function judgeEach(validation: Validation, specs: readonly Spec[], all: readonly Value[]): boolean {
  let valid = true;
  validation.faithful = false;
  for (let i = 0; i < specs.length && (valid || validation.explains); i++) {
    const spec = specs[i];
    if (spec && validation.judgePart(i, spec, all[i] ?? null, false) === undefined) valid = false;
  }
  return valid;
}

/** Tells of the furthest place that any way of matching reached. */
function explainMismatch(
  validation: Validation,
  spec: Spec,
  value: Value,
  matcher: SequenceMatcher,
): void {
  const { furthest, refusals } = matcher;
  const noted = validation.failures.length;
  validation.faithful = false;
  for (const refusal of refusals) {
    if (refusal.index === undefined) validation.judge(refusal.spec, refusal.value, false);
    else validation.judgePart(refusal.index, refusal.spec, refusal.value, false);
  }
  if (validation.failures.length > noted) return;
  const problem = furthest < matcher.items.length ? "too many items" : "too few items";
  validation.fail(spec, value, { predicate: `${spec.text} (${problem})` });
}
