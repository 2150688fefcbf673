import { Kind } from "../../values/kind.ts";
import { attempt } from "../../values/run.ts";
import { Thrown } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { equals, kindOf, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import { kindOfSpec } from "../kinds.ts";
import { definitionsOf } from "../registry.ts";
import type { Spec } from "../spec.ts";
import { outcomeOf, specKeyword } from "./leaves.ts";
import { judgeOnce } from "./passed.ts";
import { type Judgement, obscured, type SpecOfType, type Trial } from "./trial.ts";

export function judgeRef(
  trial: Trial,
  spec: SpecOfType<"ref">,
  value: Value,
  conforms: boolean,
): Judgement {
  const definitions = definitionsOf(spec.flavour, spec.name);
  if (definitions.length === 0) return trial.doubt(obscured(value, spec));
  return judgeNamed(trial, spec.name, definitions, value, conforms);
}

/** Which of several definitions is in force depends on the order of loading, so any may be. */
export function judgeNamed(
  trial: Trial,
  name: string,
  definitions: readonly Spec[],
  value: Value,
  conforms: boolean,
): Judgement {
  const first = definitions[0];
  if (!first) return value;
  if (definitions.length === 1 && !conforms && !trial.explains)
    return judgeOnce(trial, first, value);
  const noted = trial.failures.length;
  if (trial.explains) trial.via.push({ name, definition: first });
  const result = trial.judge(first, value, conforms);
  if (trial.explains) trial.via.pop();
  if (definitions.length === 1) return result;
  const others = trial.unexplained(() =>
    definitions.slice(1).map((other) => trial.judge(other, value, conforms)),
  );
  const passed = [result, ...others].filter((each) => each !== undefined);
  const [conformed] = passed;
  if (conformed === undefined) return undefined;
  trial.failures.length = noted;
  if (passed.length < definitions.length) trial.hesitate();
  const agree = !conforms || attempt(() => passed.every((each) => equals(each, conformed)));
  return agree ? conformed : obscured(value, first);
}

export function judgeAnd(
  trial: Trial,
  spec: SpecOfType<"and">,
  value: Value,
  conforms: boolean,
): Judgement {
  const { parts } = spec;
  let current = value;
  let position = 0;
  for (const part of parts) {
    const noted = trial.failures.length;
    const passesOn = spec.conforms && (conforms || position < parts.length - 1);
    const result = trial.judge(part, current, passesOn);
    if (result === undefined) {
      if (position > 0 && part.type === "predicate") markRefinements(trial, noted);
      return undefined;
    }
    if (passesOn) current = result;
    position++;
  }
  return current;
}

/** A predicate that follows another part refines what that part accepted, but nil is a type. */
function markRefinements({ failures }: Trial, from: number): void {
  const refined = failures
    .splice(from)
    .map((each) => ({ ...each, refinement: each.value !== null }));
  failures.push(...refined);
}

export function judgeOr(
  trial: Trial,
  spec: SpecOfType<"or">,
  value: Value,
  conforms: boolean,
): Judgement {
  const { doubts, explains } = trial;
  let candidates = 0;
  let conformed: Judgement;
  let certain = false;
  trial.explains = undefined;
  for (const { tag, spec: option } of spec.options) {
    const result = trial.judge(option, value, conforms);
    certain = result !== undefined && trial.doubts === doubts;
    trial.doubts = doubts;
    if (result === undefined) continue;
    candidates++;
    conformed = conforms && tag !== undefined ? new MapEntry(tag, result) : result;
    if (certain) break;
  }
  trial.explains = explains;
  if (candidates === 0) return explains ? explainOr(trial, spec, value) : undefined;
  if (!certain) trial.hesitate();
  if (!conforms || candidates === 1) return conformed;
  return spec.options[0]?.tag === undefined ? value : obscured(value, spec, Kind.vector);
}

/** A reader wants to hear of the alternatives that were meant for a value of this kind. */
function explainOr(trial: Trial, spec: SpecOfType<"or">, value: Value): undefined {
  const meant = spec.options.filter(
    (option) => trial.explains === "all" || kindOfSpec(option.spec) & kindOf(value),
  );
  const noted = trial.failures.length;
  for (const option of meant) trial.judgeTagged(option.tag, option.spec, value, false);
  return trial.failures.length === noted ? trial.fail(spec, value) : undefined;
}

export function judgeNot(trial: Trial, spec: SpecOfType<"not">, value: Value): Judgement {
  const { doubts } = trial;
  const result = trial.unexplained(() => trial.judge(spec.spec, value, false));
  if (result === undefined) trial.doubts = doubts;
  else if (trial.doubts === doubts) return trial.fail(spec, value, { refinement: value !== null });
  return value;
}

export function judgeNilable(
  trial: Trial,
  spec: SpecOfType<"nilable">,
  value: Value,
  conforms: boolean,
): Judgement {
  if (value === null) return null;
  if (isUnknown(value) && value.kind & Kind.nil) {
    const result = trial.unexplained(() => trial.judge(spec.spec, value, conforms));
    return trial.doubt(result === value ? value : obscured(value, spec));
  }
  if (trial.explains !== "all") return trial.judge(spec.spec, value, conforms);
  const result = trial.judgeTagged(specKeyword("pred"), spec.spec, value, conforms);
  if (result !== undefined) return result;
  trial.tags.push(specKeyword("nil"));
  trial.fail(spec, value, { predicate: "nil?" });
  trial.tags.pop();
  return undefined;
}

export function judgeMulti(
  trial: Trial,
  spec: SpecOfType<"multi">,
  value: Value,
  conforms: boolean,
): Judgement {
  const undecided: Spec = { type: "unknown", text: spec.text };
  const branch = isUnknown(value)
    ? undecided
    : outcomeOf(
        () => spec.select(value),
        () => undecided,
      );
  trial.faithful = false;
  if (branch instanceof Thrown) trial.threw(branch);
  else if (branch) return trial.judge(branch, value, conforms);
  return trial.fail(spec, value, { predicate: `a branch of ${spec.text}` });
}
