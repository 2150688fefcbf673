import { describeKind, Kind } from "../../values/kind.ts";
import { MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { attempt } from "../../values/run.ts";
import { items, list, Seq } from "../../values/seq.ts";
import { setOf } from "../../values/set.ts";
import { Undecided } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import {
  type Conformed,
  MAX_FAILURES,
  obscured,
  type SpecOfType,
  type Validation,
} from "./validation.ts";

/** As many items as `s/every` and Malli's `:every` are sure to look at. */
export const CHECK_LIMIT = 101;

const KIND_TESTS = new Map<Kind, string>([
  [Kind.coll, "coll?"],
  [Kind.sequential, "sequential?"],
  [Kind.seqable, "seqable?"],
]);

/** The first items of a collection. `open` says that there may be more. */
export function itemsUpTo(value: Value, limit: number): { all: readonly Value[]; open: boolean } {
  if (value instanceof Vector && value.count <= limit) return { all: value.array, open: false };
  const all: Value[] = [];
  try {
    for (const item of items(value)) {
      if (all.length >= limit) return { all, open: true };
      all.push(item);
    }
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    return { all, open: true };
  }
  return { all, open: false };
}

export function countFits(
  walk: Validation,
  spec: SpecOfType<"collection" | "map-of">,
  value: Value,
  count: number,
  open: boolean,
): boolean {
  const { min = 0, max = Number.POSITIVE_INFINITY } = spec;
  if (count <= max && (count >= min || open)) {
    if (count < min) walk.hesitate();
    return true;
  }
  const bound = count > max ? `(<= (count %) ${max})` : `(<= ${min} (count %))`;
  const predicate = min === max ? `(= ${min} (count %))` : bound;
  walk.fail(spec, value, { predicate, refinement: true });
  return false;
}

export function judgeCollection(
  walk: Validation,
  spec: SpecOfType<"collection">,
  value: Value,
  conforms: boolean,
): Conformed {
  if (spec.kindSpec && walk.judge(spec.kindSpec, value, false) === undefined) return undefined;
  const accepted = spec.kind | (spec.tolerated ?? 0);
  const kind = kindOf(value);
  if (isUnknown(value) || (kind & accepted & ~Kind.object) === 0) {
    const test = KIND_TESTS.get(spec.kind) ?? `${describeKind(spec.kind)}?`;
    const result = walk.byKind(spec, value, accepted, test);
    if (result === undefined) return undefined;
    return spec.into === undefined || spec.sampled ? result : obscured(value, spec, Kind.coll);
  }
  const endless = spec.sampled && value instanceof Seq;
  const limit = endless ? Math.max(CHECK_LIMIT, spec.min ?? 0, (spec.max ?? 0) + 1) : Infinity;
  const { all, open } = itemsUpTo(value, limit);
  if (open) walk.hesitate();
  if (!countFits(walk, spec, value, all.length, open || value instanceof OpenMap)) return undefined;
  if (spec.distinct && !areDistinct(walk, all)) {
    return walk.fail(spec, value, { predicate: "distinct?", refinement: true });
  }
  const rebuilds = conforms && !spec.sampled;
  const conformed = judgeItems(walk, spec, all, rebuilds);
  if (!conformed) return undefined;
  if (!rebuilds) return value;
  const into = spec.into ?? kind;
  if (into === kind && conformed.every((item, i) => item === all[i])) return value;
  const rebuilt = open ? undefined : attempt(() => collect(into, conformed, value, spec));
  return rebuilt ?? obscured(value, spec, Kind.coll);
}

function judgeItems(
  walk: Validation,
  spec: SpecOfType<"collection">,
  all: readonly Value[],
  conforms: boolean,
): Value[] | undefined {
  const conformed: Value[] = [];
  // Which items of a larger collection the library looks at depends on its type.
  const count = spec.sampled && all.length > CHECK_LIMIT ? 1 : all.length;
  if (count < all.length) walk.hesitate();
  let failed = 0;
  for (let i = 0; i < count; i++) {
    const result = walk.judgePart(i, spec.item, all[i] ?? null, conforms);
    if (result !== undefined && conforms) conformed.push(result);
    if (result === undefined && (++failed >= MAX_FAILURES || !walk.explains)) break;
  }
  return failed > 0 ? undefined : conformed;
}

function areDistinct(walk: Validation, all: readonly Value[]): boolean {
  const count = all.length < 2 ? all.length : attempt(() => setOf(all).count);
  if (count === undefined) walk.hesitate();
  return count === undefined || count === all.length;
}

function collect(into: Kind, all: Value[], original: Value, spec: SpecOfType<"collection">) {
  if (into === Kind.vector) return new Vector(all);
  if (into === Kind.set) return setOf(all);
  if (into & Kind.seq) return list(all);
  const pairs = all.filter((item) => item instanceof Vector).filter((pair) => pair.count === 2);
  if (into !== Kind.map || pairs.length < all.length) return undefined;
  // With `:kind map?`, conforming a map keeps its keys.
  const keepsKeys = original instanceof MapValue && (spec.into ?? spec.kind) === Kind.map;
  const keys = keepsKeys ? original.entries() : pairs;
  return mapOf(pairs.map((pair, i) => [keys[i]?.at(0) ?? null, pair.at(1) ?? null]));
}

export function judgeTuple(
  walk: Validation,
  spec: SpecOfType<"tuple">,
  value: Value,
  conforms: boolean,
): Conformed {
  if (!(value instanceof Vector)) return walk.byKind(spec, value, Kind.vector, "vector?");
  if (value.count !== spec.items.length) {
    return walk.fail(spec, value, { predicate: `(= (count %) ${spec.items.length})` });
  }
  let conformed: Vector | undefined = value;
  for (const [i, item] of spec.items.entries()) {
    const given = value.at(i) ?? null;
    const result = walk.judgePart(i, item, given, conforms, i);
    if (result === undefined && !walk.explains) return undefined;
    if (result === undefined) conformed = undefined;
    else if (conforms && result !== given) conformed = conformed?.assoc(i, result);
  }
  return conformed;
}
