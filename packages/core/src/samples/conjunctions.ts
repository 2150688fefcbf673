import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import { run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import type { Drawing, Wanted } from "./drawing.ts";
import { drawInferred } from "./inference.ts";
import { drawKeys } from "./maps.ts";
import { refine } from "./refine.ts";
import { conjunctsOf, isKeys, listedKeys } from "./resolve.ts";
import { SCALAR } from "./scalars.ts";
import { undrawable } from "./stand-in.ts";
import { standardDraw, testedKind } from "./standard-predicates.ts";

/** How often a collection that only may satisfy its spec gives way to an Unknown that does. */
const STAND_IN_CHANCE = 0.3;

/** How much a spec says about how to draw a value. With 0 it can only judge one. */
function guidanceOf(spec: Spec): number {
  if (spec.generator) return 6;
  switch (spec.type) {
    case "enum":
      return 5;
    case "any":
    case "unknown":
    case "conformer":
    case "not":
    case "ref":
      return 0;
    case "range":
      return 2;
    case "predicate":
      if (spec.pattern !== undefined) return 4;
      return standardDraw(spec) && !((testedKind(spec) ?? 0) & ~SCALAR) ? 1 : 0;
    case "keys":
      return spec.entries.length > 0 || spec.closed ? 3 : 0;
    default:
      return 4;
  }
}

interface ConjunctionPlan {
  readonly parts: readonly Spec[];
  readonly kind: Kind;
  /** The part to draw from. */
  readonly base: Spec | undefined;
}

function planFor(spec: Spec): ConjunctionPlan {
  const parts = conjunctsOf(spec);
  // After `s/or` or a regex, the later parts of an `s/and` describe a conformed value.
  const changes = parts.findIndex((part) => part.type === "or" || part.type === "sequence");
  const own =
    spec.type === "and" && spec.conforms && changes >= 0 ? parts.slice(0, changes + 1) : parts;
  const [base] = own.filter(guidanceOf).sort((a, b) => guidanceOf(b) - guidanceOf(a));
  return { parts, kind: kindOfSpec(spec), base };
}

function drawBase(drawing: Drawing, spec: Spec, { parts, base }: ConjunctionPlan, wanted: Wanted) {
  const maps = parts.filter(isKeys);
  if (!base || !(wanted.kind & Kind.map) || !maps.some(guidanceOf)) {
    return base && drawing.part(base, wanted);
  }
  if (isKeys(base) && !base.generator) return drawKeys(drawing, spec, maps, wanted);
  const rivalKeys = [...(wanted.rivalKeys ?? []), ...listedKeys(spec)];
  const start = drawing.part(base, { kind: wanted.kind, rivalKeys });
  if (start instanceof OpenMap) return drawKeys(drawing, spec, maps, wanted, start);
  if (isUnknown(start)) return drawKeys(drawing, spec, maps, wanted);
  return start instanceof MapValue ? drawKeys(drawing, spec, maps, wanted, start) : start;
}

/** A value for `s/and`, `s/merge` and their like: drawn from one part, and made to fit the rest. */
export function drawConjunction(drawing: Drawing, spec: Spec, given: Wanted): Value | undefined {
  const plan = drawing.memo(planFor, spec);
  const wanted = { ...given, kind: given.kind & plan.kind };
  if (wanted.kind === 0) return undefined;
  if (!plan.base) return drawInferred(drawing, spec, wanted.kind);
  const found = refine(drawing, spec, plan.base, (again) =>
    drawBase(again ? drawing.mixed : drawing, spec, plan, wanted),
  );
  if (found?.certain) return found.value;
  if (!found) run.limit ??= `the limit on tries to draw a value of \`${spec.text.slice(0, 80)}\``;
  const isShaped = found && !isUnknown(found.value) && kindOf(found.value) & Kind.coll;
  if (isShaped && !drawing.dice.chance(STAND_IN_CHANCE)) return found.value;
  // Nothing has shown that a value of the kind that was drawn passes the other parts.
  const kind = wanted.kind & kindOfSpec(plan.base);
  return kind === 0 ? undefined : undrawable(spec, kind, undefined, plan.parts);
}
