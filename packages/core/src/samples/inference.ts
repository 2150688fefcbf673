import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec, Verdict } from "../specs/spec.ts";
import { ANY } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, mapOf, OpenMap } from "../values/map.ts";
import { keyword, symbol } from "../values/names.ts";
import { SILENT } from "../values/observer.ts";
import { run } from "../values/run.ts";
import { Char, Inst, Uuid } from "../values/scalars.ts";
import { list } from "../values/seq.ts";
import { setOf } from "../values/set.ts";
import { Unknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Drawing } from "./drawing.ts";
import { examine } from "./examine.ts";
import { OpenKeys } from "./open-keys.ts";
import { unknownOfKind } from "./open-values.ts";
import { foreignCell, instanceOf } from "./parts.ts";
import { refine } from "./refine.ts";
import { conjunctsOf } from "./resolve.ts";
import { drawScalar, SCALAR, SCALAR_GROUPS } from "./scalars.ts";
import { openValue, undrawable } from "./stand-in.ts";
import { drawKeyword } from "./text.ts";
import { verdictOn } from "./verdict.ts";

// A predicate that has no generator is asked about a value of each kind, to learn what it accepts.

const GROUPS: readonly Kind[] = [
  ...SCALAR_GROUPS,
  ...[Kind.vector, Kind.map, Kind.set, Kind.seq],
  ...[Kind.fn, Kind.cell, Kind.regex, Kind.error, Kind.object],
];

/** A predicate that accepts plain values of more kinds than this is as open as `some?`. */
const MAX_NAMED_KINDS = 4;

/** The kinds among `within` that a test does not certainly refuse. */
export function kindsPassing(within: Kind, test: (value: Value) => Verdict): Kind {
  const origin = { cause: "open", name: "a probe" } as const;
  const passes = (kind: Kind) => test(new Unknown(kind, origin).settled) !== "invalid";
  return GROUPS.reduce(
    (all, group) => (group & within && passes(group & within) ? all | (group & within) : all),
    0,
  );
}

function examples(): Value[] {
  const [a, zero] = [keyword("a"), "00000000-0000-0000-0000-000000000000"];
  const items = [[], [a], [0], ["a"], [a, 0], [0, 0], [a, a, a]];
  return [
    ...[a, "a", 0, 1, true, null, symbol("a"), new Uuid(zero), new Inst(0)],
    ...(run.platform === "clj" ? [Char.of(97)] : []),
    ...items.flatMap((some) => [new Vector([...some]), list(some), setOf(some)]),
    ...[EMPTY_MAP, mapOf([[a, 0]])],
  ];
}

/** The results of calling a predicate on examples of every kind. */
interface Survey {
  /** No value of another kind passes. */
  readonly possible: Kind;
  readonly passing: readonly Value[];
  /** The kinds of which a known value got no answer. */
  readonly opaque: Kind;
  /** The kinds for which a search for a passing value has not failed yet. */
  promising: Kind;
}

function survey(spec: Spec): Survey {
  const possible = kindsPassing(kindOfSpec(spec), (value) => examine(spec, value, SILENT));
  const passing: Value[] = [];
  let opaque = 0;
  for (const value of examples().filter((example) => kindOf(example) & possible)) {
    const verdict = verdictOn(spec, value);
    if (verdict === "valid") passing.push(value);
    if (verdict === "maybe") opaque |= GROUPS.find((group) => group & kindOf(value)) ?? 0;
  }
  return { possible, passing, opaque, promising: possible & SCALAR & ~opaque };
}

/** Copies of a spec, so that `refine`, which remembers by spec, has a history for each kind. */
function byKind(_spec: Spec): Map<Kind, Spec> {
  return new Map();
}

function drawKnownScalar(drawing: Drawing, spec: Spec, found: Survey, within: Kind) {
  const views = drawing.memo(byKind, spec);
  const groups = SCALAR_GROUPS.filter((group) => group & found.promising & within);
  for (const group of drawing.bias === "least" ? groups : drawing.dice.shuffled(groups)) {
    const view = views.get(group) ?? { ...spec };
    views.set(group, view);
    const draw = (again: boolean) => drawScalar(again ? drawing.mixed : drawing, group & within);
    const known = refine(drawing, view, undefined, draw) ?? refine(drawing, view, undefined, draw);
    if (known?.certain && kindOf(known.value) & within) return known.value;
    if (!known && group & ~(Kind.number | Kind.string)) found.promising &= ~group;
  }
  return undefined;
}

/** A vector or list of Unknowns, of which the first may be a keyword. */
interface Outline {
  readonly length: number;
  readonly isTagged: boolean;
}

function outlinesByKind(_spec: Spec): Map<Kind, readonly Outline[]> {
  return new Map();
}

function outlineOf(kind: Kind, length: number, tag: Value): Value {
  const items: Value[] = tag ? [tag] : [];
  while (items.length < length) items.push(unknownOfKind(ANY, Kind.any));
  return kind & Kind.vector ? new Vector(items) : list(items);
}

function passingOutlines(spec: Spec, kind: Kind): Outline[] {
  const passing = (lengths: number[], isTagged: boolean) =>
    lengths
      .filter(
        (length) => verdictOn(spec, outlineOf(kind, length, isTagged && keyword("a"))) === "valid",
      )
      .map((length) => ({ length, isTagged }));
  const open = passing([0, 1, 2, 3, 4], false);
  // If `[?]` and `[? ?]` both pass, the predicate says too little to blame the code for a length.
  if (open.length > 1) return [];
  return open.length === 1 ? open : passing([1, 2, 3, 4], true);
}

/** A collection with as much left Unknown as the predicate allows, such as `[:a ?]` for an ident. */
function drawOutline(drawing: Drawing, spec: Spec, kind: Kind): Value | undefined {
  if (kind === Kind.map) {
    const empty = () => new OpenMap(EMPTY_MAP, new OpenKeys(spec, []));
    const found =
      verdictOn(spec, empty()) === "maybe" ? refine(drawing, spec, undefined, empty) : undefined;
    return found?.certain ? found.value : undefined;
  }
  if (kind & ~Kind.sequential) return undefined;
  const known = drawing.memo(outlinesByKind, spec);
  const outlines = known.get(kind) ?? passingOutlines(spec, kind);
  known.set(kind, outlines);
  const outline = drawing.dice.pick(outlines);
  const made = outline && outlineOf(kind, outline.length, outline.isTagged && drawKeyword(drawing));
  return made && (!outline?.isTagged || verdictOn(spec, made) === "valid") ? made : undefined;
}

function drawCell(spec: Spec, kind: Kind): Value | undefined {
  if (!(kind & Kind.cell) || kind & ~(Kind.cell | Kind.object)) return undefined;
  return [foreignCell("atom"), foreignCell("volatile")].find(
    (cell) => verdictOn(spec, cell) === "valid",
  );
}

/** A value for a spec that has only predicates to go by: a known one if any is found. */
export function drawInferred(drawing: Drawing, spec: Spec, within: Kind): Value | undefined {
  const found = drawing.memo(survey, spec);
  const kind = found.possible & within;
  if (kind === 0) return undefined;
  const passing = found.passing.filter((value) => kindOf(value) & kind);
  const kinds = passing.reduce<Kind>((all, value) => all | kindOf(value), 0);
  if (GROUPS.filter((group) => group & kinds).length > MAX_NAMED_KINDS) {
    return drawing.strict ? drawing.dice.pick(passing) : openValue(spec, kind, passing[0]);
  }
  const others = passing.filter((value) => !(kindOf(value) & SCALAR));
  const skipsScalars = others.length > 0 && drawing.bias === "mixed" && drawing.dice.nextBoolean();
  const scalar = skipsScalars ? undefined : drawKnownScalar(drawing, spec, found, kind);
  if (scalar !== undefined) return scalar;
  const rest = others.length > 0 ? kind & ~SCALAR : kind;
  // A host object that passes for a collection is no reason to know less about the collection.
  const shape = rest & ~Kind.object;
  const made = drawCell(spec, rest) ?? (shape ? drawOutline(drawing, spec, shape) : undefined);
  if (made !== undefined) return made;
  // A library's predicate is taken to be meant for something other than nil and false.
  const likely = rest & Kind.truthy || rest;
  const example = passing.find((value) => kindOf(value) & likely);
  const instance = example === undefined ? undefined : instanceOf(example);
  return undrawable(spec, likely, instance, conjunctsOf(spec));
}
