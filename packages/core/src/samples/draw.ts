import { generateMatch } from "../regex/index.ts";
import { generated } from "../specs/generator.ts";
import { acceptsAnything, kindOfSpec } from "../specs/kinds.ts";
import { definitionsOf } from "../specs/registry.ts";
import type { PredicateShape, Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { drawEnum, drawNilable, drawOr } from "./choices.ts";
import { drawCollection, drawMapOf, drawTuple } from "./collections.ts";
import { drawConjunction } from "./conjunctions.ts";
import type { Drawing, Wanted } from "./drawing.ts";
import { drawFunction } from "./functions.ts";
import { drawInferred } from "./inference.ts";
import { drawKeys, drawMulti, reopened } from "./maps.ts";
import { drawOpen } from "./open-values.ts";
import { someLeaf } from "./parts.ts";
import { drawRange } from "./scalars.ts";
import { drawSequence } from "./sequences.ts";
import { undrawable } from "./stand-in.ts";
import { standardDraw } from "./standard-predicates.ts";
import { sandboxed, verdictOn } from "./verdict.ts";

/** Tries to draw a value that satisfies every definition of a spec that is registered twice. */
const AGREEMENT_TRIES = 3;
/** The kinds of test double that a generator makes, such as a fake handler or a shared atom. */
const FAKE = Kind.fn | Kind.cell;

function drawGenerated(drawing: Drawing, spec: Spec, kind: Kind): Value | undefined {
  const chance = {
    random: () => drawing.dice.fraction(),
    draw: (inner: Spec) => drawing.part(inner),
  };
  const value = sandboxed(() => generated(spec, chance));
  if (value === undefined || !(kindOf(value) & kind)) return undefined;
  if (someLeaf(value, (leaf) => !isUnknown(leaf) && (kindOf(leaf) & FAKE) !== 0)) return undefined;
  if (verdictOn(spec, value) !== "valid") return undefined;
  return value instanceof MapValue && !drawing.strict ? reopened(spec, value) : value;
}

function drawRef(drawing: Drawing, spec: Spec & { type: "ref" }, wanted: Wanted) {
  const definitions = definitionsOf(spec.flavour, spec.name);
  const [first] = definitions;
  if (first && definitions.length === 1) return drawing.part(first, wanted);
  // Which definition is loaded last is not known, so a sample must satisfy each.
  for (let i = 0; first && i < AGREEMENT_TRIES; i++) {
    const value = drawing.part(drawing.dice.pick(definitions) ?? first, wanted);
    const agrees = (other: Spec) => value !== undefined && verdictOn(other, value) === "valid";
    if (definitions.every(agrees)) return value;
  }
  const kind = wanted.kind & kindOfSpec(spec);
  return kind === 0 ? undefined : undrawable(spec, kind, undefined, definitions);
}

function drawPredicate(drawing: Drawing, spec: Spec & PredicateShape, kind: Kind) {
  const { pattern } = spec;
  const standard = standardDraw(spec);
  if (standard) return standard(drawing, kind, spec);
  if (pattern === undefined) return drawInferred(drawing, spec, kind);
  const random = () => (drawing.bias === "least" ? 0 : drawing.dice.fraction());
  return sandboxed(() => generateMatch(pattern, random)) ?? undrawable(spec, Kind.string);
}

function drawShape(drawing: Drawing, spec: Spec, wanted: Wanted): Value | undefined {
  const { kind } = wanted;
  switch (spec.type) {
    case "any":
      return drawOpen(drawing, spec, kind);
    case "unknown":
    case "conformer":
      return undrawable(spec, kind);
    case "predicate":
      return drawPredicate(drawing, spec, kind);
    case "not":
      return drawInferred(drawing, spec, kind);
    case "enum":
      return drawEnum(drawing, spec.values, kind);
    case "range":
      return drawRange(drawing, spec, kind);
    case "ref":
      return drawRef(drawing, spec, wanted);
    case "lazy":
      return drawing.part(spec.target(), wanted);
    case "nested":
      return drawing.part(spec.spec, wanted);
    case "and":
    case "merge":
      return drawConjunction(drawing, spec, wanted);
    case "or":
      return drawOr(drawing, spec, wanted);
    case "nilable":
      if (drawing.memo(acceptsAnything, spec.spec)) return drawOpen(drawing, spec, kind);
      return drawNilable(drawing, spec.spec, wanted);
    case "keys":
      return drawKeys(drawing, spec, [spec], wanted);
    case "multi":
      return drawMulti(drawing, spec, wanted);
    case "collection":
      return drawCollection(drawing, spec, kind);
    case "map-of":
      return drawMapOf(drawing, spec);
    case "tuple":
      return drawTuple(drawing, spec.items);
    case "sequence":
      return drawSequence(drawing, spec.pattern, kind);
    case "function":
      return drawFunction(drawing, spec);
  }
}

/** One value of a spec, from the user's generator where it has one that gra can run. */
export function drawSpec(drawing: Drawing, spec: Spec, wanted: Wanted): Value | undefined {
  const own = spec.generator ? drawGenerated(drawing, spec, wanted.kind) : undefined;
  const value = own === undefined ? drawShape(drawing, spec, wanted) : own;
  return value !== undefined && kindOf(value) & wanted.kind ? value : undefined;
}
