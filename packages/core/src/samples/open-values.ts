import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, mapOf } from "../values/map.ts";
import { keyword } from "../values/names.ts";
import { list } from "../values/seq.ts";
import { setOf } from "../values/set.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Drawing } from "./drawing.ts";
import { drawScalar, SCALAR } from "./scalars.ts";
import { constantly, openValue, type StandIn } from "./stand-in.ts";
import { drawKeyword } from "./text.ts";

const COLLECTIONS = [Kind.vector, Kind.map, Kind.set, Kind.list] as const;

/** The plainest value of these kinds. */
function plainest(kind: Kind): Value | undefined {
  if (kind & Kind.nil) return null;
  if (kind & Kind.keyword) return keyword("a");
  if (kind & Kind.vector) return new Vector([]);
  if (kind & Kind.map) return EMPTY_MAP;
  if (kind & Kind.set) return setOf([]);
  return kind & Kind.list ? list([]) : undefined;
}

/** The Unknown for a spec that allows every value of these kinds. */
export function unknownOfKind(spec: Spec, kind: Kind): StandIn {
  const open = openValue(spec, kind, plainest(kind));
  if (kind === Kind.fn) open.writeExample = constantly(null);
  return open;
}

function drawCollection(drawing: Drawing, kind: Kind): Value {
  const { dice, bias } = drawing;
  const length = bias === "least" ? 0 : dice.nextInt(0, 3);
  const items = Array.from({ length }, () => drawScalar(drawing, SCALAR) ?? null);
  if (kind === Kind.map) return mapOf(items.map((item) => [drawKeyword(drawing), item]));
  if (kind === Kind.set) return setOf(items);
  return kind === Kind.list ? list(items) : new Vector(items);
}

/** What a spec leaves open: an Unknown, unless sampling is strict. */
export function drawOpen(drawing: Drawing, spec: Spec, kind: Kind): Value | undefined {
  if (kind === 0) return undefined;
  if ((kind & ~SCALAR) === 0) return drawScalar(drawing, kind);
  if (drawing.strict) {
    const collection = drawing.dice.pick(COLLECTIONS.filter((bit) => bit & kind));
    if (kind & SCALAR && (!collection || drawing.dice.chance(0.7)))
      return drawScalar(drawing, kind);
    if (collection) return drawCollection(drawing, collection);
  }
  return unknownOfKind(spec, kind);
}
