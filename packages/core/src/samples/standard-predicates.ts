import { TYPE_TESTS } from "../library/core/predicates.ts";
import type { PredicateShape, Spec } from "../specs/spec.ts";
import { ANY } from "../specs/spec.ts";
import { Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import { MapEntry } from "../values/vector.ts";
import type { Drawing } from "./drawing.ts";
import { doubleOf } from "./magnitude.ts";
import { drawLong, drawNumber, drawWhole } from "./numbers.ts";
import { drawOpen, unknownOfKind } from "./open-values.ts";
import { foreignCell } from "./parts.ts";
import { constantly, openValue } from "./stand-in.ts";
import { drawKeyword, drawSymbol } from "./text.ts";

type Draw = (drawing: Drawing, kind: Kind, spec: Spec) => Value | undefined;

const CORE_NAME = /^(?:clojure|cljs)\.core\/(.+)$/;
const TINY = Number.MIN_VALUE;

function ident(qualified: boolean): Draw {
  return (drawing, kind) => {
    const isSymbol = !(kind & Kind.keyword) || (kind & Kind.symbol && drawing.dice.chance(0.3));
    return isSymbol ? drawSymbol(drawing, qualified) : drawKeyword(drawing, qualified);
  };
}

function parity(remainder: number): Draw {
  return (drawing) => 2 * (drawWhole(drawing) ?? 0) + remainder;
}

function zero({ dice, bias }: Drawing, kind: Kind): Value {
  return kind & Kind.long && (bias !== "mixed" || dice.chance(0.7)) ? 0 : doubleOf(0);
}

/** `ifn?` is nearly always meant for functions, so its example is one. */
function callable(drawing: Drawing, kind: Kind, spec: Spec): Value | undefined {
  if (drawing.strict || !(kind & Kind.fn)) return drawOpen(drawing, spec, kind & Kind.callable);
  const open = openValue(spec, kind & Kind.callable);
  open.writeExample = constantly(null);
  return open;
}

/** The predicates that do not simply accept every value of some kinds. */
const REFINEMENTS = new Map<string, Draw>([
  ["pos-int?", (drawing) => drawLong(drawing, { min: 1 })],
  ["neg-int?", (drawing) => drawLong(drawing, { max: -1 })],
  ["nat-int?", (drawing) => drawLong(drawing, { min: 0 })],
  ["pos?", (drawing, kind) => drawNumber(drawing, kind & Kind.number, { min: TINY })],
  ["neg?", (drawing, kind) => drawNumber(drawing, kind & Kind.number, { max: -TINY })],
  ["zero?", zero],
  ["even?", parity(0)],
  ["odd?", parity(1)],
  ["simple-keyword?", (drawing) => drawKeyword(drawing, false)],
  ["qualified-keyword?", (drawing) => drawKeyword(drawing, true)],
  ["simple-symbol?", (drawing) => drawSymbol(drawing, false)],
  ["qualified-symbol?", (drawing) => drawSymbol(drawing, true)],
  ["simple-ident?", ident(false)],
  ["qualified-ident?", ident(true)],
  ["ifn?", callable],
  ["volatile?", () => foreignCell("volatile")],
  ["map-entry?", () => new MapEntry(unknownOfKind(ANY, Kind.any), unknownOfKind(ANY, Kind.any))],
]);

const coreNames = new WeakMap<PredicateShape, string>();

function coreNameOf(spec: PredicateShape): string {
  let found = coreNames.get(spec);
  if (found === undefined) {
    const { name, test } = spec;
    found = CORE_NAME.exec(name ?? (test instanceof Native ? test.name : ""))?.[1] ?? "";
    coreNames.set(spec, found);
  }
  return found;
}

/** The kinds of which a standard type test accepts every value. */
export function testedKind(spec: PredicateShape): Kind | undefined {
  const name = coreNameOf(spec);
  const kind = REFINEMENTS.has(name) ? undefined : TYPE_TESTS.get(name)?.kind;
  // ClojureScript's `double?` holds of every number.
  return kind === Kind.double && run.platform === "cljs" ? Kind.number : kind || undefined;
}

/** How to draw from a predicate of `clojure.core`; undefined for any other. */
export function standardDraw(spec: PredicateShape): Draw | undefined {
  const tested = testedKind(spec);
  if (tested === undefined) return REFINEMENTS.get(coreNameOf(spec));
  return (drawing, kind, whole) => drawOpen(drawing, whole, kind & tested);
}
