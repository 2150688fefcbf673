import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import type { Kind } from "../values/kind.ts";
import type { Keyword } from "../values/names.ts";
import { HostObject, type Printer, type Value } from "../values/value.ts";

export const FLAVOURS = ["spec", "malli"] as const;

/** The library whose registry and meaning a spec has. Its registry is the table of that name. */
export type Flavour = (typeof FLAVOURS)[number];

/** The one model that clojure.spec, Malli and Schema translate into. */
export type Spec = Described & Shape;

interface Described {
  /** The spec as written, on one line. */
  readonly text: string;
  readonly span?: Span;
  /** The user's own generator: gives a value of the library's generator model. */
  readonly generator?: () => Value;
  /** Malli's `:default`: a decoder may put a value in the place of nil, or of a missing key. */
  readonly hasDefault?: true;
}

export type Shape =
  | { readonly type: "any" }
  /** A spec that gra could not evaluate. Everything may satisfy it. */
  | { readonly type: "unknown"; readonly mistake?: Mistake }
  | PredicateShape
  | { readonly type: "enum"; readonly values: readonly Value[] }
  | RangeShape
  | { readonly type: "ref"; readonly flavour: Flavour; readonly name: string }
  /** A reference into a Malli local registry, which may be recursive. */
  | { readonly type: "lazy"; readonly target: () => Spec; readonly written?: readonly Spec[] }
  /** With `conforms`, each part gets what the one before conformed the value to. */
  | { readonly type: "and"; readonly parts: readonly Spec[]; readonly conforms: boolean }
  | { readonly type: "or"; readonly options: readonly Tagged[] }
  | { readonly type: "not"; readonly spec: Spec }
  | { readonly type: "nilable"; readonly spec: Spec }
  | KeysShape
  | { readonly type: "merge"; readonly parts: readonly Spec[] }
  | CollectionShape
  | MapOfShape
  | { readonly type: "tuple"; readonly items: readonly Spec[] }
  | MultiShape
  /** Inside another pattern it is spliced, unless it is wrapped in `nested`. */
  | { readonly type: "sequence"; readonly pattern: Pattern; readonly refusesNil?: true }
  | { readonly type: "nested"; readonly spec: Spec }
  /** With `tested`, the library tries the function on samples; else anything callable passes. */
  | { readonly type: "function"; readonly arities: readonly Signature[]; readonly tested?: true }
  | { readonly type: "conformer"; readonly convert: Value };

/** Why a library refuses a spec, or no value can satisfy it. */
interface Mistake {
  readonly message: string;
  readonly premises: readonly Premise[];
}

export interface PredicateShape {
  readonly type: "predicate";
  /** Anything callable, or an Unknown. */
  readonly test: Value;
  /** The full name of the var, such as `clojure.core/pos-int?`, where the predicate is one. */
  readonly name?: string;
  /** The regex that the predicate looks for in a string, where that is all it does. */
  readonly pattern?: string;
  /** An exception counts as false, as in Malli. */
  readonly safe?: true;
}

/** Numbers, instants (as milliseconds) or strings (by length) between two inclusive bounds. */
export interface RangeShape {
  readonly type: "range";
  readonly of: "int" | "double" | "number" | "inst" | "string";
  readonly min?: number;
  readonly max?: number;
}

export interface Tagged {
  readonly tag: Value | undefined;
  readonly spec: Spec;
}

export interface KeyEntry {
  readonly key: Value;
  /** False for an optional key, and for one that only `condition` asks for. */
  readonly required: boolean;
  readonly spec: Spec;
}

/** The `or` and `and` forms of `s/keys`. */
export type KeyCondition =
  Keyword | { readonly op: "or" | "and"; readonly parts: readonly KeyCondition[] };

export interface KeysShape {
  readonly type: "keys";
  /** `s/keys` also checks every qualified key that has a spec, listed or not. */
  readonly flavour: Flavour;
  readonly entries: readonly KeyEntry[];
  readonly closed: boolean;
  /** Malli's `{:closed false}`: a decoder that strips unlisted keys leaves them in this map. */
  readonly staysOpen?: boolean;
  readonly condition?: KeyCondition;
  /** A spec of the map that is left without the listed keys. */
  readonly rest?: Spec;
}

interface Counted {
  readonly min?: number;
  readonly max?: number;
  /** The most items to generate. */
  readonly sampleMax?: number;
  /** The library looks at only some items of a large collection, and conforms none. */
  readonly sampled?: true;
}

export interface MapOfShape extends Counted {
  readonly type: "map-of";
  readonly key: Spec;
  readonly value: Spec;
  readonly conformKeys?: boolean;
}

export interface CollectionShape extends Counted {
  readonly type: "collection";
  readonly item: Spec;
  /** The kinds of collection that are accepted. */
  readonly kind: Kind;
  /** A `:kind` predicate that is not one of the standard type tests. */
  readonly kindSpec?: Spec;
  /** Kinds that are accepted too, but that nobody means: never drawn. */
  readonly tolerated?: Kind;
  readonly distinct?: boolean;
  /** The kind of collection to conform into. */
  readonly into?: Kind;
}

export interface MultiShape {
  readonly type: "multi";
  /** The key that holds the dispatch value, where it is simply a key. */
  readonly key: Value | undefined;
  /** The spec for a value, or undefined if no branch takes it. May throw `UNDECIDED`. */
  select(value: Value): Spec | undefined;
  /** `select` may be given an Unknown, since a test of its kind can pick the branch. */
  readonly selectsUnknown?: true;
  branches(): readonly Tagged[];
  /** The branches that are written inside the spec itself. */
  readonly written?: readonly Spec[];
}

/** A regular expression over the items of a sequence. */
export type Pattern =
  /** One item, unless `patternOf` finds that the spec names a pattern to splice. */
  | { readonly op: "item"; readonly spec: Spec }
  | { readonly op: "cat" | "alt"; readonly parts: readonly TaggedPattern[] }
  | { readonly op: "repeat"; readonly pattern: Pattern; readonly min: number; readonly max: number }
  /** `s/&`: the conformed match must also satisfy these. */
  | { readonly op: "constrained"; readonly pattern: Pattern; readonly specs: readonly Spec[] }
  /** `s/keys*`: keys and values by turns. */
  | { readonly op: "keys"; readonly keys: Spec };

export interface TaggedPattern {
  readonly tag: Value | undefined;
  readonly pattern: Pattern;
}

export const ANY: Spec = { type: "any", text: "any?" };

export interface Signature {
  /** A spec of the whole argument list. */
  readonly args: Spec | undefined;
  readonly ret: Spec | undefined;
  /** A spec of `{:args conformed :ret conformed}`, or in Malli of `[args ret]`. */
  readonly relation?: Spec;
}

/** A spec as a Clojure value. */
export class SpecValue extends HostObject {
  readonly className: string = "clojure.spec.alpha.Spec";

  constructor(readonly spec: Spec) {
    super();
  }

  override print(out: Printer): void {
    out.text(`#object[${this.spec.text}]`);
  }
}

/** A call that a function spec allows, on which a function does not keep to the spec. */
export interface FailedCall {
  readonly args: readonly Value[];
  /** `refused` if the function's own contract does not take the arguments. */
  readonly outcome: "returned" | "threw" | "refused";
  /** The result, or the exception's message. */
  readonly value: Value;
}

/** Tries a function against a function spec. Without one, no function is refused. */
export type FunctionTester = (
  spec: Spec & { type: "function" },
  fn: Value,
) => FailedCall | undefined;

/** One reason why a value certainly does not satisfy a spec. */
export interface SpecFailure {
  /** The keys and indexes that lead from the whole value to `value`. */
  readonly path: readonly Value[];
  readonly value: Value;
  /** The predicate that failed, as text. */
  readonly predicate: string;
  /** The named specs that were passed through, outermost first. */
  readonly via: readonly string[];
  /** The definition of the last name in `via`. */
  readonly definition: Spec | undefined;
  /** The innermost spec that failed. */
  readonly spec: Spec;
  /** True if the value is of the right type, and fails only a refinement: blank, not positive. */
  readonly refinement: boolean;
  /** The required key that the map at `path` lacks. */
  readonly missingKey?: Value;
  readonly call?: FailedCall;
  /** The last key of `path` is one that a closed map does not list. */
  readonly isExtraKey?: true;
  /** The branch of an `or` that the value comes closest to, if this failure is in it. */
  readonly branch?: string;
  readonly isOfFartherBranch?: true;
}

/** `maybe` means that the answer depends on an Unknown. */
export type Verdict = "valid" | "invalid" | "maybe";
