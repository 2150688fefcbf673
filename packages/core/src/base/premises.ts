import { RANK, type Severity } from "./problem.ts";

// Certainty is earned. Every fault carries the premises that it rests on and that nothing has
// discharged, and an error has none left. This file is the only place that makes a severity.
//
// What discharges the commonest:
// - `goes-this-way`: a replay that fails under every decision.
// - `callee-returns`: a replay that fails with nothing drawn.
// - `call-returns`, `passes-a-guard`: no run getting past the fault.
// - `is-a-function`: the form's source, a model, `:lint-as`, or its use as a value.
// - `arguments-are-meant`: a contract that describes them, or a call in the project.
// - `nothing-defines`, `is-misspelt`: every top-level form of the namespace being understood. A
//   name that is no near miss must also be quoted nowhere, with few others missing beside it.
// - `is-as-modelled`: a refuted test having kept to plain data, or a wrong call being of Clojure
//   itself or of source.
// - `is-loaded`: something requiring the file, or its place not suggesting a sample.
// - `is-meant-to-hold`: the code not being a test.

/** Each kind of premise, with the highest severity of a fault that still rests on it. */
const CEILINGS = {
  /** A test of an unknown value, an unknown call inside a `try`, or chance goes this way. */
  "goes-this-way": "warning",
  /** A callee returns this value, which its spec allows. */
  "callee-returns": "warning",
  /** A key that a map's spec does not list is absent. */
  "key-is-absent": "warning",
  /** A function that was handed on or returned is called. */
  "is-called": "warning",
  /** An unknown call that saw the failing input returned. */
  "call-returns": "warning",
  /** A form of an absent library is a function call, and no macro that catches or rewrites. */
  "is-a-function": "warning",
  /** The arguments pass the part of the contract that gra cannot compute. */
  "arguments-pass": "warning",
  /** A name is a slip for a known one, and not the work of code that gra cannot see. */
  "is-misspelt": "warning",
  /** The host or a library behaves as gra's model of it does, where that model is not exact. */
  "is-as-modelled": "warning",

  /** The value gets past unknown code that looks as if it were there to refuse it. */
  "passes-a-guard": "note",
  /** A value turns up that nothing rules out, and that nothing suggests either. */
  "unlikely-value": "note",
  /** The function is meant to work on arguments that its contract does not describe. */
  "arguments-are-meant": "note",
  /** What gra holds the code to is meant to apply here: a contract in a test, say. */
  "is-meant-to-hold": "note",
  /** Nothing that gra cannot see defines this name, or registers this spec. */
  "nothing-defines": "note",
  /** A file is code that gets loaded, and no sample, template or scratch work. */
  "is-loaded": "note",
  /** The code is loaded on this platform, and behaves there as gra's model of it does. */
  "on-this-platform": "note",
} as const satisfies Record<string, Severity>;

export interface Premise {
  readonly kind: keyof typeof CEILINGS;
  /** A clause that follows "assuming". Absent where the problem's message says as much. */
  readonly text?: string | undefined;
}

/** The weakest of what the premises and the ceilings allow. */
export function severityOf(premises: readonly Premise[], ...ceilings: Severity[]): Severity {
  return [...premises.map(({ kind }) => CEILINGS[kind]), ...ceilings].reduce<Severity>(
    (weakest, next) => (RANK[next] < RANK[weakest] ? next : weakest),
    "error",
  );
}

/** For comparing the evidence of two faults: the higher, the stronger. */
export function strengthOf(premises: readonly Premise[]): number {
  return RANK[severityOf(premises)];
}
