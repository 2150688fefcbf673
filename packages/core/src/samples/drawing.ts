import type { Spec, Verdict } from "../specs/spec.ts";
import type { Kind } from "../values/kind.ts";
import type { Observer } from "../values/observer.ts";
import type { Value } from "../values/value.ts";
import type { Dice } from "./dice.ts";
import type { KeyReads } from "./key-reads.ts";
import type { Literals } from "./literals.ts";
import type { Slot } from "./slots.ts";

/**
 * - `least`: the simplest value: zero, nil, no items, no optional keys
 * - `full`: nothing nil, empty or left out
 * - `mixed`: anything
 */
export type SizeBias = "least" | "full" | "mixed";

/** What the enclosing spec asks of a part: `(s/and map? ::user)` wants a map from `::user`. */
export interface Wanted {
  readonly kind: Kind;
  /** The keys that other alternatives of the same spec list. */
  readonly rivalKeys?: readonly Value[];
}

/** The inputs among which a search may move. */
export interface InputSpace {
  readonly drawing: Drawing;
  slotsOf(input: Value): readonly Slot[];
  allows(input: Value): boolean;
}

/** Searches near `start` for an input that the test does not refuse. It learns from call to call. */
export type Solver = (
  space: InputSpace,
  start: Value,
  test: (input: Value, observer: Observer) => Verdict,
) => Value | undefined;

/** One value being drawn. */
export interface Drawing {
  readonly dice: Dice;
  readonly strict: boolean;
  readonly literals: Literals;
  readonly newSolver: () => Solver;
  readonly bias: SizeBias;
  /** True once the value is large or deep enough: what remains should be as small as it can. */
  readonly crowded: boolean;
  /** A part of the value. It is likely, not certain, to satisfy the spec. */
  part(spec: Spec, wanted?: Wanted): Value | undefined;
  /** Absent under `strict`, whose maps are closed. */
  readonly reads: KeyReads | undefined;
  /** The value under a key of an open map. It is mostly small if the runs neglect the key. */
  partUnder(key: Value, spec: Spec): Value | undefined;
  /** The same drawing with the mixed bias: for another try, where the last gave nothing of use. */
  readonly mixed: Drawing;
  /** What `make` gives for this key, computed once for each sampler. */
  memo<K extends object, T>(make: (key: K) => T, key: K): T;
}
