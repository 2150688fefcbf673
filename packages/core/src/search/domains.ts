import { Recorder } from "../samples/comparisons.ts";
import { examine } from "../samples/examine.ts";
import { doubleOf, magnitudeOf } from "../samples/magnitude.ts";
import { conjunctsOf } from "../samples/resolve.ts";
import { verdictOn } from "../samples/verdict.ts";
import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import type { Value } from "../values/value.ts";

/** The least and the greatest whole number of a spec. An open end is infinite. */
export interface WholeRange {
  readonly min: number;
  readonly max: number;
}

/** Further out, a bound is the end of a machine type, where sums overflow. */
export const MAX_END = 2 ** 31 - 2;
/** A spec that takes a number this far beyond all that it compares with has no end on that side. */
const FAR = 5040;
/** A spec with more values than this is not listed. */
const MAX_LISTED = 64;
const MAX_DEPTH = 4;

function partsOfSpec(spec: Spec): Spec[] {
  return conjunctsOf(spec).flatMap((part) =>
    part.type === "nilable" ? conjunctsOf(part.spec) : [part],
  );
}

/** Also for `(s/and int? #(<= 1 % 12))`, whose ends are among the numbers that it compares with. */
export function wholeRangeOf(spec: Spec): WholeRange | undefined {
  if (!(kindOfSpec(spec) & Kind.long)) return undefined;
  const parts = partsOfSpec(spec);
  if (parts.some(({ type }) => type === "enum")) return undefined;
  const recorder = new Recorder();
  for (const part of parts) for (const probe of [1, MAX_END]) examine(part, probe, recorder);
  const marks = recorder.comparisons
    .flatMap(({ left, right }) => [magnitudeOf(left) ?? 0, magnitudeOf(right) ?? 0])
    .filter((mark) => Math.abs(mark) < MAX_END)
    .map(Math.round);
  const near = [...new Set([0, ...marks].flatMap((mark) => [mark - 1, mark + 0, mark + 1]))];
  const fits = (number: number) => verdictOn(spec, number) === "valid";
  const inside = near.filter(fits);
  if (inside.length === 0) return undefined;
  const end = (last: number, by: number) =>
    fits(last + by) || fits(last + by + 1) ? by * Infinity : last;
  return { min: end(Math.min(...inside), -FAR), max: end(Math.max(...inside), FAR) };
}

function candidatesOf(spec: Spec, depth: number): readonly Value[] | undefined {
  if (depth > MAX_DEPTH) return undefined;
  for (const part of conjunctsOf(spec)) {
    if (part.type === "enum") return part.values;
    if (part.type !== "nilable" && part.type !== "or") continue;
    const options = part.type === "or" ? part.options : [part];
    const each = options.map((option) => candidatesOf(option.spec, depth + 1));
    if (each.includes(undefined)) return undefined;
    return [...(part.type === "nilable" ? [null] : []), ...each.flatMap((some) => some ?? [])];
  }
  const kind = kindOfSpec(spec);
  if (!(kind & ~(Kind.boolean | Kind.nil))) return [false, true, null];
  const range = kind & ~Kind.number ? undefined : wholeRangeOf(spec);
  if (!range || range.max - range.min >= MAX_LISTED) return undefined;
  const isWhole = verdictOn(spec, doubleOf(range.min + 0.5)) === "invalid";
  const length = range.max - range.min + 1;
  return isWhole ? Array.from({ length }, (_, i) => range.min + i) : undefined;
}

/** Every value of a spec that has few: an enumeration, a boolean, a short range. */
export function valuesOf(spec: Spec): readonly Value[] | undefined {
  const values = candidatesOf(spec, 0)?.filter((value) => verdictOn(spec, value) === "valid");
  return values?.length ? values : undefined;
}
