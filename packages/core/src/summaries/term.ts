import type { Span } from "../base/source.ts";
import { Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { mapOf } from "../values/map.ts";
import { keyword } from "../values/names.ts";
import { lazyFrom } from "../values/seq.ts";
import { Unknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Key, Origin, Reason } from "./summary.ts";

/** One thing that a value may be. */
export interface Variant {
  readonly kind: Kind;
  readonly value?: Value | undefined;
  readonly isEmpty?: boolean | undefined;
  /** A string that cannot be empty. */
  readonly isFilled?: boolean;
  /** A collection to which a literal was added, as in `(conj sizes 0)`. */
  readonly isSeeded?: boolean;
  /** All the entries of a map or vector literal. */
  readonly parts?: ReadonlyMap<Key, Term> | undefined;
  /** A collection that is written out, and so is no record. */
  readonly isLiteral?: boolean | undefined;
  /** For a function: itself, or one that takes as many arguments. */
  readonly fn?: () => Value;
  /** Absent for what comes from outside, of which only tests tell anything. */
  readonly origin?: Origin | undefined;
}

/** Hears of a later test for nil. `isNamed` for one that is written out, such as `(nil? x)`. */
export type OnTest = (test: Span, isNamed: boolean) => void;

/** What holds at a place in a function, as a list that starts with the latest. */
export type Fact = { readonly term: Term; readonly earlier: Fact | undefined } & (
  | { readonly type: "kind"; readonly kind: Kind }
  /** A test that had to go one way for evaluation to get here. */
  | { readonly type: "test" }
  /** A call whose result is dropped. It may be there to throw. */
  | { readonly type: "statement" }
  /** A call that would have thrown on a nil. */
  | { readonly type: "use"; readonly accepts: Kind; readonly onTest: OnTest }
);

/** One arm of an `if` whose value is used. */
export interface Arm {
  readonly term: Term;
  readonly kind: Kind;
  readonly facts: Fact | undefined;
}

/** The value of one expression, over all the paths that lead to it. */
export class Term {
  /** For a parameter, or a part of one. */
  access: { readonly position: number; readonly keys: readonly Key[] } | undefined = undefined;
  /** The collection that it was looked up in. */
  whole: Term | undefined = undefined;
  /** For each key: the lookup that holds on every path, if one was made, and the latest. */
  lookups: Map<Key, { general: Term | undefined; latest: Term }> | undefined = undefined;
  /** For a type test: the kinds that its subject has if it holds, and if it does not. */
  test: { readonly subject: Term; readonly ifTrue: Kind; readonly ifFalse: Kind } | undefined =
    undefined;
  choice: { readonly arms: readonly Arm[]; readonly before: Fact | undefined } | undefined =
    undefined;
  /** For the rest parameter of the outermost function, which has no position. */
  isRest = false;
  /** Whether any fact is about it. Most terms have none, and are spared the search. */
  hasFacts = false;

  constructor(
    /** None where evaluation never gets past the expression. */
    readonly variants: readonly Variant[],
    /** What it was computed from, the tests that chose it included. */
    readonly inputs: readonly Term[] = [],
  ) {}
}

export const ANYTHING: readonly Variant[] = [{ kind: Kind.any }];
export const NEVER = new Term([]);

/** Further variants are merged into one, of which only the kind is known. */
const MAX_VARIANTS = 12;

export function unknownTerm(inputs: readonly Term[] = []): Term {
  return new Term(ANYTHING, inputs);
}

export function originAt(place: Span, reason: Reason = "written"): Origin {
  return { reason, flow: [{ place }] };
}

export function known(value: Value, origin: Origin | undefined): Variant {
  return { kind: kindOf(value), value, origin };
}

export function kindOfAll(variants: readonly Variant[]): Kind {
  let kind = 0;
  for (const variant of variants) kind |= variant.kind;
  return kind;
}

export function bounded(variants: readonly Variant[]): readonly Variant[] {
  if (variants.length <= MAX_VARIANTS) return variants;
  const rest = variants.slice(MAX_VARIANTS - 1);
  return [...variants.slice(0, MAX_VARIANTS - 1), { kind: kindOfAll(rest) }];
}

/** A helper's tests of what is merely `open` are not decided, and these must be. */
const OUTSIDE = { cause: "state", name: "an argument" } as const;

export function unknownValue(kind: Kind = Kind.any): Value {
  return new Unknown(kind, OUTSIDE).settled;
}

/** A function of which only the numbers of arguments are known. */
export function functionTaking(arity: (count: number) => boolean): Value {
  return new Native("fn", { arity });
}

/** A value for the evaluator that stands for all the variants. */
export function valueOfAll(variants: readonly Variant[], depth = 0): Value {
  const [only] = variants;
  if (only && variants.length === 1) return valueFor(only, undefined, depth);
  return unknownValue(kindOfAll(variants) || Kind.any);
}

/** A part of a collection, and the variant that it is to be. */
export interface ChosenPart {
  readonly keys: readonly Key[];
  readonly variant: Variant;
}

/** Literals nested deeper than this are given to the evaluator as Unknowns. */
const MAX_DEPTH = 4;

/** A value for the evaluator, with Unknowns wherever the variant leaves something open. */
export function valueFor(variant: Variant, chosen?: ChosenPart, depth = 0): Value {
  if (chosen?.keys.length === 0) return valueFor(chosen.variant, undefined, depth);
  const { kind, value, parts, fn, isEmpty } = variant;
  if (value !== undefined) return value;
  if (fn) return fn();
  if (isEmpty) return kind === Kind.vector ? new Vector([]) : lazyFrom([]);
  if (!parts || depth > MAX_DEPTH) return unknownValue(kind);
  const entries = Array.from(parts, ([key, { variants }]): [Value, Value] => {
    const [first] = variants;
    const part =
      first && chosen?.keys[0] === key && (variants.length === 1 || chosen.keys.length === 1)
        ? valueFor(first, { ...chosen, keys: chosen.keys.slice(1) }, depth + 1)
        : valueOfAll(variants, depth + 1);
    return [typeof key === "string" ? keyword(key) : key, part];
  });
  return kind === Kind.map ? mapOf(entries) : new Vector(entries.map(([, part]) => part));
}
