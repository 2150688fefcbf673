import { comparableKinds } from "../values/equality.ts";
import { Kind } from "../values/kind.ts";
import { perWorld, run } from "../values/run.ts";
import { kindOf } from "../values/value.ts";
import { standardPredicate } from "./predicates.ts";
import { definitionsOf } from "./registry.ts";
import type { RangeShape, Spec } from "./spec.ts";

/** The most specs visited in one walk, which ends cycles. Past it, every kind is possible. */
const MAX_VISITS = 200;

interface KindBounds {
  /** Every value of these kinds satisfies the spec. */
  readonly whole: Kind;
  /** No value outside these kinds does. */
  readonly kind: Kind;
}

const OPEN: KindBounds = { whole: 0, kind: Kind.any };

const knownBounds = perWorld((spec: Spec) => boundsOf(spec, { left: MAX_VISITS }));

/** The kinds that a value which satisfies the spec can have. */
export function kindOfSpec(spec: Spec): Kind {
  return knownBounds(spec).kind;
}

/** The kinds of which every value satisfies the spec. */
export function kindsAcceptedWhole(spec: Spec): Kind {
  return knownBounds(spec).whole;
}

export function acceptsAnything(spec: Spec): boolean {
  return kindsAcceptedWhole(spec) === Kind.any;
}

export function kindOfRange({ of }: RangeShape): Kind {
  if (of === "string") return Kind.string;
  if (of === "inst") return Kind.inst;
  if (of === "number" || run.platform === "cljs") return Kind.number;
  return of === "int" ? Kind.long : Kind.double;
}

function only(kind: Kind): KindBounds {
  return { whole: 0, kind };
}

function boundsOf(spec: Spec, visits: { left: number }): KindBounds {
  if (visits.left-- <= 0) return OPEN;
  const of = (inner: Spec) => boundsOf(inner, visits);
  switch (spec.type) {
    case "any":
      return { whole: Kind.any, kind: Kind.any };
    case "unknown":
    case "conformer":
      return OPEN;
    case "predicate": {
      const standard = standardPredicate(spec);
      if (!standard) return spec.pattern === undefined ? OPEN : only(Kind.string);
      // A host object that acts as a map is possible, but would make every kind too wide to use.
      const typical = standard.kind & ~Kind.object;
      return standard.whole & Kind.object || !typical
        ? standard
        : { whole: standard.whole, kind: typical };
    }
    case "enum": {
      const kinds = spec.values.reduce<Kind>((all, value) => all | kindOf(value), 0);
      const equal = kinds & Kind.sequential ? comparableKinds(kinds) & Kind.sequential : 0;
      return { whole: kinds & (Kind.nil | Kind.boolean), kind: kinds | equal };
    }
    case "range":
      return only(kindOfRange(spec));
    case "ref": {
      const all = definitionsOf(spec.flavour, spec.name).map(of);
      if (all.length === 0) return OPEN;
      return all.reduce((a, b) => ({ whole: a.whole & b.whole, kind: a.kind | b.kind }));
    }
    case "lazy":
      return of(spec.target());
    case "nested":
      return of(spec.spec);
    case "and":
      return intersection(spec.parts, spec.conforms, of);
    case "merge":
      return intersection(spec.parts, false, of);
    case "or":
      return spec.options
        .map((option) => of(option.spec))
        .reduce((a, b) => ({ whole: a.whole | b.whole, kind: a.kind | b.kind }), only(0));
    case "not":
      return only(Kind.any & ~of(spec.spec).whole);
    case "nilable": {
      const { whole, kind } = of(spec.spec);
      return { whole: whole | Kind.nil, kind: kind | Kind.nil };
    }
    case "keys":
    case "map-of":
      return only(Kind.map);
    case "collection":
      return only(spec.kind | (spec.tolerated ?? 0));
    case "tuple":
      return only(Kind.vector);
    case "multi":
      if (spec.written) return only(spec.written.reduce((all, each) => all | of(each).kind, 0));
      return spec.key === undefined ? OPEN : only(Kind.map);
    case "sequence":
      return only(spec.refusesNil ? Kind.sequential : Kind.sequential | Kind.nil);
    case "function":
      return only(Kind.callable);
  }
}

/** Once a part may have conformed the value, later parts say nothing of its kind. */
function intersection(parts: readonly Spec[], conforms: boolean, of: (spec: Spec) => KindBounds) {
  let { whole, kind }: KindBounds = { whole: Kind.any, kind: Kind.any };
  for (const [i, part] of parts.entries()) {
    const bounds = of(part);
    whole &= bounds.whole;
    kind &= bounds.kind;
    const keepsValue = ["any", "predicate", "enum", "range"].includes(part.type);
    if (conforms && !keepsValue && i < parts.length - 1) return only(kind);
  }
  return { whole, kind };
}
