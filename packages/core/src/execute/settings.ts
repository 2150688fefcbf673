export type Effort = "quick" | "normal" | "deep";

/** What decides the result of a check, apart from the source. */
export interface Settings {
  readonly strict: boolean;
  /** Samples for each arity of each function. Overrides `effort`. */
  readonly samples?: number | undefined;
  readonly seed: number;
  readonly effort: Effort;
  /** False treats every function that is not `^:pure` as a black box. */
  readonly inferPurity: boolean;
  /** False looks for crashes only in functions with a contract. */
  readonly plainCode: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  strict: false,
  seed: 0,
  effort: "normal",
  inferPurity: true,
  plainCode: true,
};
