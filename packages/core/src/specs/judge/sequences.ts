import { Kind } from "../../values/kind.ts";
import { perWorld } from "../../values/run.ts";
import { Sequential } from "../../values/seq.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { positional, splicedPattern } from "../sequence.ts";
import type { Pattern, Spec } from "../spec.ts";
import { itemsUpTo } from "./collections.ts";
import { SequenceMatcher } from "./matcher.ts";
import { type Conformed, obscured, type SpecOfType, type Validation } from "./validation.ts";

export function judgeSequence(
  walk: Validation,
  spec: SpecOfType<"sequence">,
  value: Value,
  conforms: boolean,
): Conformed {
  const kind = spec.refusesNil ? Kind.sequential : Kind.sequential | Kind.nil;
  if (isUnknown(value) || !(value instanceof Sequential || (value === null && kind & Kind.nil))) {
    return walk.byKind(spec, value, kind, "sequential?");
  }
  const { all, open } = itemsUpTo(value, Number.POSITIVE_INFINITY);
  if (open) return walk.doubt(obscured(value, spec));
  const flat = conforms ? undefined : flatSpecs(spec.pattern);
  if (flat?.length === all.length) return judgeEach(walk, flat, all) ? value : undefined;

  const { doubts } = walk;
  const matcher = new SequenceMatcher(walk, all, conforms);
  const match = walk.unexplained(() => matcher.whole(spec.pattern));
  walk.doubts = doubts;
  if (match) {
    if (match.doubtful) walk.hesitate();
    if (!conforms) return value;
    const conformed = match.result() ?? null;
    return matcher.ambiguous ? obscured(value, spec) : conformed;
  }
  const settled = matcher.metOpaqueItem || walk.explains ? positional(spec, all.length) : undefined;
  // A spec that gra cannot see may itself be a pattern, and take any number of items.
  if (matcher.metOpaqueItem && !settled) return walk.doubt(obscured(value, spec));
  if (walk.explains && (!settled || judgeEach(walk, settled, all))) {
    explainMismatch(walk, spec, value, matcher);
  }
  return undefined;
}

/** The usual argument list, one spec for each item, needs no search. */
const flatSpecs = perWorld((pattern: Pattern): readonly Spec[] | null => {
  if (pattern.op !== "cat") return null;
  const specs: Spec[] = [];
  for (const { pattern: part } of pattern.parts) {
    if (part.op !== "item" || splicedPattern(part.spec)) return null;
    specs.push(part.spec);
  }
  return specs;
});

function judgeEach(walk: Validation, specs: readonly Spec[], all: readonly Value[]): boolean {
  let valid = true;
  walk.faithful = false;
  for (let i = 0; i < specs.length && (valid || walk.explains); i++) {
    const spec = specs[i];
    if (spec && walk.judgePart(i, spec, all[i] ?? null, false) === undefined) valid = false;
  }
  return valid;
}

/** Tells of the furthest place that any way of matching reached. */
function explainMismatch(
  walk: Validation,
  spec: Spec,
  value: Value,
  matcher: SequenceMatcher,
): void {
  const { furthest, refusals } = matcher;
  const noted = walk.failures.length;
  walk.faithful = false;
  for (const refusal of refusals) {
    if (refusal.index === undefined) walk.judge(refusal.spec, refusal.value, false);
    else walk.judgePart(refusal.index, refusal.spec, refusal.value, false);
  }
  if (walk.failures.length > noted) return;
  const problem = furthest < matcher.items.length ? "too many items" : "too few items";
  walk.fail(spec, value, { predicate: `${spec.text} (${problem})` });
}
