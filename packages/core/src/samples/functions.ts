import { answering } from "../contracts/function-argument.ts";
import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Drawing } from "./drawing.ts";
import { unknownOfKind } from "./open-values.ts";
import { constantFunction, constantly, openValue } from "./stand-in.ts";

/**
 * A function that satisfies a function spec. A constant one does, unless the spec relates its
 * result to its arguments; and a witness can be written for it.
 */
export function drawFunction(drawing: Drawing, spec: Spec & { type: "function" }): Value {
  const returns = spec.arities.flatMap((arity) => arity.ret ?? []);
  const [first] = returns;
  if (!first) return unknownOfKind(spec, Kind.fn);
  const isFree = spec.arities.every((arity) => !arity.relation);
  const result = isFree ? drawing.part(first) : undefined;
  const isKnown = result !== undefined && !isUnknown(result);
  const constant = isKnown ? constantFunction(spec, result) : undefined;
  if (constant) return constant;
  const open = openValue(spec, Kind.fn);
  const isWhole = returns.length === spec.arities.length;
  const kind = isWhole ? returns.reduce((all, ret) => all | kindOfSpec(ret), 0) : Kind.any;
  // Two calls may give different values, so each gets an Unknown of its own.
  open.behaviour = answering(spec, () => openValue(spec.arities.length === 1 ? first : spec, kind));
  if (isUnknown(result) && returns.length === 1) open.writeExample = constantly(result);
  return open;
}
