import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import type { Clause, Condition } from "../contracts/contract.ts";
import type { Spec, SpecFailure } from "../specs/spec.ts";
import type { Keyword } from "../values/names.ts";
import type { Thrown } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import type { BranchEdge } from "./body-index.ts";

/** How some values break a clause: by its spec, or by one of its conditions. */
export interface Breach {
  readonly clause: Clause;
  readonly failures: readonly SpecFailure[];
  readonly condition?: Condition;
  /** It holds only if a key that a map's own spec does not list is absent. */
  readonly ifAbsent?: true;
}

/** One call on the way from a function's own body to a fault in a helper. */
export interface HelperCall {
  readonly callee: string;
  /** The place inside the callee. */
  readonly span: Span;
}

export type Detail =
  | { readonly rule: "return-spec"; readonly breach: Breach; readonly value: Value }
  | {
      readonly rule: "argument-spec";
      readonly breach: Breach;
      readonly callee: string;
      readonly args: readonly Value[];
    }
  | {
      readonly rule: "arity";
      /** Null for an anonymous function. */
      readonly callee: string | null;
      readonly count: number;
      /** The standard function that makes the call, such as `map`. */
      readonly by?: string;
    }
  | { readonly rule: "throws"; readonly thrown: Thrown }
  | {
      readonly rule: "key-spec";
      readonly key: Keyword;
      readonly value: Value;
      readonly spec: Spec;
      readonly failures: readonly SpecFailure[];
    }
  | {
      readonly rule: "missing-key";
      readonly key: Keyword;
      readonly spec: Spec;
      /** The listed key that it is a near miss for, or else what its absence breaks. */
      readonly cause: Keyword | Detail;
    }
  | { readonly rule: "impure"; readonly effect: string }
  | { readonly rule: "assertion"; readonly expected: string; readonly actual: string };

/** Something that went wrong, placed in the body of the function that is being checked. */
export interface Fault {
  readonly detail: Detail;
  readonly span: Span;
  /** The node that failed, where `span` is only a part of it. */
  readonly site: Span;
  readonly chain: readonly HelperCall[];
}

/** A fault, with its evidence. */
export interface WeighedFault {
  readonly fault: Fault;
  readonly premises: readonly Premise[];
  readonly witness: string | null;
  readonly path: readonly BranchEdge[];
}

export function faultKey({ detail, span }: Fault): string {
  return `${detail.rule} ${span.start} ${span.end}`;
}

/** The values that a fault is about. */
export function culpritsOf(detail: Detail): readonly Value[] {
  switch (detail.rule) {
    case "return-spec":
      return detail.breach.condition ? [detail.value] : failedValues(detail.breach.failures);
    case "argument-spec":
      return detail.breach.condition ? detail.args : failedValues(detail.breach.failures);
    case "key-spec":
      return failedValues(detail.failures);
    case "throws":
      return detail.thrown.culprit?.args ?? [];
    default:
      return [];
  }
}

/** The ways in which a value fails a spec, for a fault that is about one. */
export function failuresOf(detail: Detail): readonly SpecFailure[] {
  if ("breach" in detail) return detail.breach.failures;
  return "failures" in detail ? detail.failures : [];
}

function failedValues(failures: readonly SpecFailure[]): Value[] {
  return failures.map((failure) => failure.value);
}
