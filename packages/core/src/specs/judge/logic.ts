import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { attempt } from "../../values/run.ts";
import { Thrown } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import { kindOfSpec } from "../kinds.ts";
import { definitionsOf } from "../registry.ts";
import type { Spec } from "../spec.ts";
import { outcomeOf, specKeyword } from "./leaves.ts";
import { judgeOnce } from "./passed.ts";
import { type Conformed, obscured, type SpecOfType, type Validation } from "./validation.ts";

export function judgeRef(
  validation: Validation,
  spec: SpecOfType<"ref">,
  value: Value,
  conforms: boolean,
): Conformed {
  const definitions = definitionsOf(spec.flavour, spec.name);
  if (definitions.length === 0) return validation.doubt(obscured(value, spec));
  return judgeNamed(validation, spec.name, definitions, value, conforms);
}

/** Which of several definitions is in force depends on the order of loading, so any may be. */
export function judgeNamed(
  validation: Validation,
  name: string,
  definitions: readonly Spec[],
  value: Value,
  conforms: boolean,
): Conformed {
  const first = definitions[0];
  if (!first) return value;
  if (definitions.length === 1 && !conforms && !validation.explains)
    return judgeOnce(validation, first, value);
  const noted = validation.failures.length;
  if (validation.explains) validation.via.push({ name, definition: first });
  const result = validation.judge(first, value, conforms);
  if (validation.explains) validation.via.pop();
  if (definitions.length === 1) return result;
  const others = validation.unexplained(() =>
    definitions.slice(1).map((other) => validation.judge(other, value, conforms)),
  );
  const passed = [result, ...others].filter((each) => each !== undefined);
  const [conformed] = passed;
  if (conformed === undefined) return undefined;
  validation.failures.length = noted;
  if (passed.length < definitions.length) validation.hesitate();
  const agree = !conforms || attempt(() => passed.every((each) => equals(each, conformed)));
  return agree ? conformed : obscured(value, first);
}

export function judgeAnd(
  validation: Validation,
  spec: SpecOfType<"and">,
  value: Value,
  conforms: boolean,
): Conformed {
  const { parts } = spec;
  let current = value;
  let position = 0;
  for (const part of parts) {
    const noted = validation.failures.length;
    const passesOn = spec.conforms && (conforms || position < parts.length - 1);
    const result = validation.judge(part, current, passesOn);
    if (result === undefined) {
      if (position > 0 && part.type === "predicate") markRefinements(validation, noted);
      return undefined;
    }
    if (passesOn) current = result;
    position++;
  }
  return current;
}

/** A predicate that follows another part refines what that part accepted, but nil is a type. */
function markRefinements({ failures }: Validation, from: number): void {
  const refined = failures
    .splice(from)
    .map((each) => ({ ...each, refinement: each.value !== null }));
  failures.push(...refined);
}

export function judgeOr(
  validation: Validation,
  spec: SpecOfType<"or">,
  value: Value,
  conforms: boolean,
): Conformed {
  const { doubts, explains } = validation;
  let candidates = 0;
  let conformed: Conformed;
  let certain = false;
  validation.explains = undefined;
  for (const { tag, spec: option } of spec.options) {
    const result = validation.judge(option, value, conforms);
    certain = result !== undefined && validation.doubts === doubts;
    validation.doubts = doubts;
    if (result === undefined) continue;
    candidates++;
    conformed = conforms && tag !== undefined ? new MapEntry(tag, result) : result;
    if (certain) break;
  }
  validation.explains = explains;
  if (candidates === 0) return explains ? explainOr(validation, spec, value) : undefined;
  if (!certain) validation.hesitate();
  if (!conforms || candidates === 1) return conformed;
  return spec.options[0]?.tag === undefined ? value : obscured(value, spec, Kind.vector);
}

/** A reader wants to hear of the alternatives that were meant for a value of this kind. */
function explainOr(validation: Validation, spec: SpecOfType<"or">, value: Value): undefined {
  const meant = spec.options.filter(
    (option) => validation.explains === "all" || kindOfSpec(option.spec) & kindOf(value),
  );
  const noted = validation.failures.length;
  for (const option of meant) validation.judgeTagged(option.tag, option.spec, value, false);
  return validation.failures.length === noted ? validation.fail(spec, value) : undefined;
}

export function judgeNot(validation: Validation, spec: SpecOfType<"not">, value: Value): Conformed {
  const { doubts } = validation;
  const result = validation.unexplained(() => validation.judge(spec.spec, value, false));
  if (result === undefined) validation.doubts = doubts;
  else if (validation.doubts === doubts)
    return validation.fail(spec, value, { refinement: value !== null });
  return value;
}

export function judgeNilable(
  validation: Validation,
  spec: SpecOfType<"nilable">,
  value: Value,
  conforms: boolean,
): Conformed {
  if (value === null) return null;
  if (isUnknown(value) && value.kind & Kind.nil) {
    const result = validation.unexplained(() => validation.judge(spec.spec, value, conforms));
    return validation.doubt(result === value ? value : obscured(value, spec));
  }
  if (validation.explains !== "all") return validation.judge(spec.spec, value, conforms);
  const result = validation.judgeTagged(specKeyword("pred"), spec.spec, value, conforms);
  if (result !== undefined) return result;
  validation.tags.push(specKeyword("nil"));
  validation.fail(spec, value, { predicate: "nil?" });
  validation.tags.pop();
  return undefined;
}

export function judgeMulti(
  validation: Validation,
  spec: SpecOfType<"multi">,
  value: Value,
  conforms: boolean,
): Conformed {
  const undecided: Spec = { type: "unknown", text: spec.text };
  const branch = isUnknown(value)
    ? undecided
    : outcomeOf(
        () => spec.select(value),
        () => undecided,
      );
  validation.faithful = false;
  if (branch instanceof Thrown) validation.threw(branch);
  else if (branch) return validation.judge(branch, value, conforms);
  return validation.fail(spec, value, { predicate: `a branch of ${spec.text}` });
}
