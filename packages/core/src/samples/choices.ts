import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { kindOf, type Value } from "../values/value.ts";
import type { Drawing, Wanted } from "./drawing.ts";
import { listedKeys } from "./resolve.ts";

const MAX_DEALT = 300;
const NIL_CHANCE = 0.25;

export function drawEnum(
  drawing: Drawing,
  values: readonly Value[],
  kind: Kind,
): Value | undefined {
  const fitting = kind === Kind.any ? values : values.filter((value) => kindOf(value) & kind);
  const { dice, bias } = drawing;
  if (bias === "least") return fitting[0];
  // Dealing leaves no value out for long; picking lets two places hold the same one.
  return fitting.length <= MAX_DEALT && dice.chance(0.7) ? dice.deal(fitting) : dice.pick(fitting);
}

export function drawNilable(drawing: Drawing, spec: Spec, wanted: Wanted): Value | undefined {
  const { bias, crowded, dice } = drawing;
  if (!(wanted.kind & Kind.nil)) return drawing.part(spec, wanted);
  if (bias === "least" || crowded || (bias === "mixed" && dice.chance(NIL_CHANCE))) return null;
  return drawing.part(spec, wanted) ?? null;
}

function optionsOf(spec: Spec & { type: "or" }) {
  const options = spec.options.map((option) => ({
    spec: option.spec,
    kind: kindOfSpec(option.spec),
  }));
  return { options, keys: options.flatMap((option) => listedKeys(option.spec)) };
}

export function drawOr(drawing: Drawing, spec: Spec & { type: "or" }, wanted: Wanted) {
  const { options, keys } = drawing.memo(optionsOf, spec);
  const fitting = options.filter((option) => option.kind & wanted.kind);
  const order = drawing.bias === "least" ? fitting : drawing.dice.shuffled(fitting);
  // An option that is no collection is where a recursive spec ends.
  const holdsMore = ({ kind }: { kind: Kind }) => Number((kind & Kind.coll) !== 0);
  if (drawing.crowded) order.sort((a, b) => holdsMore(a) - holdsMore(b));
  const inner = { kind: wanted.kind, rivalKeys: [...(wanted.rivalKeys ?? []), ...keys] };
  for (const option of order) {
    const value = drawing.part(option.spec, inner);
    if (value !== undefined) return value;
  }
  return undefined;
}
