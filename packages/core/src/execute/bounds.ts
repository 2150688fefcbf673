import type { Clause } from "../contracts/contract.ts";
import { type Compared, Recorder } from "../samples/comparisons.ts";
import { examine } from "../samples/examine.ts";
import { isPlainMap, partsOf, seqOf } from "../samples/parts.ts";
import { conjunctsOf, followed } from "../samples/resolve.ts";
import { countedShapeOf, type Slot, slotsOf } from "../samples/slots.ts";
import { testedKind } from "../samples/standard-predicates.ts";
import { sandboxed } from "../samples/verdict.ts";
import { positional } from "../specs/sequence.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { items, Seq } from "../values/seq.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";

// A return spec `(s/int-in 0 10)` compares the result with 0 and 10. The search steers by such
// comparisons as by those in the body, and so carries a result or an argument across the bounds.

function hasBounds(value: Value): boolean {
  return (kindOf(value) & (Kind.number | Kind.string)) !== 0 && !isUnknown(value);
}

function boundsOf(spec: Spec | undefined, value: Value): Compared[] {
  if (!spec || !hasBounds(value)) return [];
  const target = followed(spec);
  return conjunctsOf(target.type === "nilable" ? target.spec : target).flatMap((part) => {
    const isRefinement = part.type === "predicate" && testedKind(part) === undefined;
    if (!isRefinement && part.type !== "range") return [];
    const recorder = new Recorder();
    examine(part, value, recorder);
    const site = part.span ?? spec.span ?? null;
    return recorder.comparisons.map((one) => ({ ...one, site: one.site ?? site }));
  });
}

export function boundsOfResult(clauses: readonly Clause[], result: Value): Compared[] {
  return clauses.flatMap(({ ret }) => boundsOf(ret, result));
}

/** The parts of a result that are looked at for their bounds. */
const MAX_INNER_SLOTS = 40;

function countBounds(slot: Slot): Compared[] {
  const { value } = slot;
  const shape = countedShapeOf(slot);
  const left = shape && (isPlainMap(value) ? value.count : partsOf(value)?.length);
  if (left === undefined) return [];
  const ends = [shape?.min, shape?.max].filter((end) => end !== undefined);
  return ends.map((right) => ({ how: "order", left, right, site: shape?.span ?? null }));
}

/** What the return spec compares inside a collection, and what `:post` and `:fn` compare. */
export function innerBoundsOfResult(
  clauses: readonly Clause[],
  args: readonly Value[],
  result: Value,
): Compared[] {
  const isSeq = result instanceof Seq && !partsOf(result);
  const whole = isSeq ? sandboxed(() => firstItems(result)) : result;
  return clauses.flatMap(({ ret, ensures }) => {
    const recorder = new Recorder();
    for (const condition of ensures) sandboxed(() => condition.test(args, result), recorder);
    const slots = ret && whole && partsOf(whole) ? slotsOf(ret, whole, true) : [];
    const inner = slots
      .slice(0, MAX_INNER_SLOTS)
      .flatMap((slot) => [...countBounds(slot), ...boundsOf(slot.spec, slot.value)]);
    return [...inner, ...recorder.comparisons];
  });
}

function firstItems(seq: Value): Value {
  const first: Value[] = [];
  for (const item of items(seq)) if (first.push(item) >= MAX_INNER_SLOTS) break;
  return seqOf(first);
}

export function boundsOfArguments(clauses: readonly Clause[], args: readonly Value[]): Compared[] {
  if (!args.some(hasBounds)) return [];
  return clauses.flatMap((clause) => {
    const specs = clause.args && positional(clause.args, args.length);
    return args.flatMap((arg, i) => boundsOf(specs?.[i], arg));
  });
}
