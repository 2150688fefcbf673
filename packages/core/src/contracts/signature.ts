import type { Span } from "../base/source.ts";
import { resolved } from "../specs/registry.ts";
import type { Flavour, Pattern, Signature, Spec } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { MapValue, mapOf } from "../values/map.ts";
import { keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { conformed } from "./condition.ts";
import type { Clause, Condition } from "./contract.ts";

type ArgumentCounts = Pick<Clause, "minArgs" | "maxArgs">;

const ANY_COUNT: ArgumentCounts = { minArgs: 0, maxArgs: Number.POSITIVE_INFINITY };

export function signatureClause(
  flavour: Flavour,
  signature: Signature,
  span: Span,
  counts = ANY_COUNT,
): Clause {
  const { args, ret, relation } = signature;
  const ensures = relation ? [relationCondition(flavour, signature, relation, span)] : [];
  return { ...counts, span, args, requires: [], ret, ensures, pure: false };
}

/** Keyword arguments may be passed as a trailing map, which instrumentation spreads. */
export function withTrailingMap(clause: Clause): Clause {
  const { args } = clause;
  if (!args || countsOf(args).maxArgs < Number.POSITIVE_INFINITY) return clause;
  const fails = (list: readonly Value[]) => validate(args, new Vector([...list])) === "invalid";
  const checkedArgs = (passed: readonly Value[]) => {
    const last = passed.at(-1);
    if (!(last instanceof MapValue) || !fails(passed)) return passed;
    const spread = [...passed.slice(0, -1), ...last.entries().flatMap((e) => [e.key, e.value])];
    return fails(spread) ? passed : spread;
  };
  return { ...clause, checkedArgs };
}

function relationCondition(
  flavour: Flavour,
  { args, ret }: Signature,
  relation: Spec,
  span: Span,
): Condition {
  const subject = (list: Vector, result: Value) => {
    if (flavour === "malli") return new Vector([list, result]);
    return mapOf([
      [keyword("args"), conformed(args, list)],
      [keyword("ret"), conformed(ret, result)],
    ]);
  };
  return {
    text: relation.text,
    span: relation.span ?? span,
    test(passed, result) {
      const verdict = validate(relation, subject(new Vector([...passed]), result));
      if (verdict === "maybe") throw UNDECIDED;
      return verdict === "valid";
    },
  };
}

/** One clause for each arity of a function spec. Any other spec promises nothing. */
export function functionClauses(flavour: Flavour, spec: Spec, span: Span): Clause[] {
  const target = dereferenced(spec);
  if (target?.type !== "function") {
    const mistake = target?.type === "unknown" ? target.mistake : undefined;
    const unknown: Spec = { type: "unknown", text: spec.text, span, mistake };
    return [signatureClause(flavour, { args: undefined, ret: unknown }, span)];
  }
  const { arities } = target;
  // In ClojureScript, instrumentation leaves alone the arities that a schema does not describe.
  const coversAll = arities.length === 1 && run.platform === "clj";
  return arities.map((arity) =>
    signatureClause(flavour, arity, span, coversAll ? ANY_COUNT : countsOf(arity.args)),
  );
}

function dereferenced(spec: Spec | undefined): Spec | undefined {
  const target = spec && resolved(spec);
  return target?.type === "nested" ? resolved(target.spec) : target;
}

export function countsOf(args: Spec | undefined): ArgumentCounts {
  const list = dereferenced(args);
  return list?.type === "sequence" ? lengthOf(list.pattern) : ANY_COUNT;
}

function lengthOf(pattern: Pattern): ArgumentCounts {
  switch (pattern.op) {
    case "item":
      return { minArgs: 1, maxArgs: 1 };
    case "cat":
    case "alt": {
      const lengths = pattern.parts.map((part) => lengthOf(part.pattern));
      const [mins, maxes] = [lengths.map((n) => n.minArgs), lengths.map((n) => n.maxArgs)];
      if (pattern.op === "alt") return { minArgs: Math.min(...mins), maxArgs: Math.max(...maxes) };
      return { minArgs: sum(mins), maxArgs: sum(maxes) };
    }
    case "repeat": {
      const { minArgs, maxArgs } = lengthOf(pattern.pattern);
      return { minArgs: minArgs * pattern.min, maxArgs: maxArgs * pattern.max || 0 };
    }
    case "constrained":
      return lengthOf(pattern.pattern);
    case "keys":
      return ANY_COUNT;
  }
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, n) => total + n, 0);
}
