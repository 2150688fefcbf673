/** A set of code points. */
export interface CharSet {
  has(code: number): boolean;
  /** Code points that the pattern names, for generating text. They need not be members. */
  readonly hints: readonly number[];
}

/** A test of a place in the text, such as `^`. */
export type RegexAnchor = (text: string, at: number) => boolean;

export interface Repeat {
  readonly type: "repeat";
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  /** The groups inside the body: from the first, up to but not including the second. */
  readonly groups: readonly [number, number];
}

export interface Look {
  readonly type: "look";
  readonly body: Term;
  readonly behind: boolean;
  readonly negated: boolean;
}

export type Term =
  | { readonly type: "char"; readonly set: CharSet }
  | { readonly type: "sequence"; readonly terms: readonly Term[] }
  | { readonly type: "choice"; readonly terms: readonly Term[] }
  | { readonly type: "group"; readonly index: number; readonly body: Term }
  | { readonly type: "atomic"; readonly body: Term }
  | { readonly type: "anchor"; readonly holds: RegexAnchor }
  | { readonly type: "backreference"; readonly index: number }
  | Repeat
  | Look;

export interface ParsedRegex {
  readonly term: Term;
  /** JavaScript's dialect, and not Java's. */
  readonly js: boolean;
  /** Whether a surrogate pair is one character. */
  readonly wide: boolean;
  /** Not counting the whole match. */
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** Why a text gives no pattern. */
export class Refusal {
  constructor(
    /** What is wrong with it; undefined if it may be valid, but gra cannot match it exactly. */
    readonly fault?: string,
  ) {}
}

export const UNSUPPORTED = new Refusal();
