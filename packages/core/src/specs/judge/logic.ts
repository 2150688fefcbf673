import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword } from "../../values/names.ts";
import { attempt } from "../../values/run.ts";
import { Thrown } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import { kindOfSpec } from "../kinds.ts";
import { definitionsOf } from "../registry.ts";
import type { Spec, SpecFailure } from "../spec.ts";
import { outcomeOf, specKeyword } from "./leaves.ts";
import { judgeOnce } from "./passed.ts";
import { type Conformed, obscured, type SpecOfType, type Validation } from "./validation.ts";

export function judgeRef(
  walk: Validation,
  spec: SpecOfType<"ref">,
  value: Value,
  conforms: boolean,
): Conformed {
  const definitions = definitionsOf(spec.flavour, spec.name);
  if (definitions.length === 0) return walk.doubt(obscured(value, spec));
  return judgeNamed(walk, spec.name, definitions, value, conforms);
}

/** Which of several definitions is in force depends on the order of loading, so any may be. */
export function judgeNamed(
  walk: Validation,
  name: string,
  definitions: readonly Spec[],
  value: Value,
  conforms: boolean,
): Conformed {
  const first = definitions[0];
  if (!first) return value;
  if (definitions.length === 1 && !conforms && !walk.explains) return judgeOnce(walk, first, value);
  const noted = walk.failures.length;
  if (walk.explains) walk.via.push({ name, definition: first });
  const result = walk.judge(first, value, conforms);
  if (walk.explains) walk.via.pop();
  if (definitions.length === 1) return result;
  const others = walk.unexplained(() =>
    definitions.slice(1).map((other) => walk.judge(other, value, conforms)),
  );
  const passed = [result, ...others].filter((each) => each !== undefined);
  const [conformed] = passed;
  if (conformed === undefined) return undefined;
  walk.failures.length = noted;
  if (passed.length < definitions.length) walk.hesitate();
  const agree = !conforms || attempt(() => passed.every((each) => equals(each, conformed)));
  return agree ? conformed : obscured(value, first);
}

export function judgeAnd(
  walk: Validation,
  spec: SpecOfType<"and">,
  value: Value,
  conforms: boolean,
): Conformed {
  const { parts } = spec;
  let current = value;
  // `for…of` would catch and throw again a signal, at each level of a spec that names itself.
  for (let position = 0, part = parts[0]; part; part = parts[++position]) {
    const noted = walk.failures.length;
    const passesOn = spec.conforms && (conforms || position < parts.length - 1);
    const result = walk.judge(part, current, passesOn);
    if (result === undefined) {
      if (position > 0 && part.type === "predicate") markRefinements(walk, noted);
      return undefined;
    }
    if (passesOn) current = result;
  }
  return current;
}

/** In `(s/and int? pos?)`, -1 fails only a refinement. A nil always fails by its type. */
function markRefinements({ failures }: Validation, from: number): void {
  const refined = failures
    .splice(from)
    .map((each) => ({ ...each, refinement: each.value !== null }));
  failures.push(...refined);
}

export function judgeOr(
  walk: Validation,
  spec: SpecOfType<"or">,
  value: Value,
  conforms: boolean,
): Conformed {
  const { doubts, explains } = walk;
  let candidates = 0;
  let conformed: Conformed;
  let certain = false;
  walk.explains = undefined;
  for (const { tag, spec: option } of spec.options) {
    const result = walk.judge(option, value, conforms);
    certain = result !== undefined && walk.doubts === doubts;
    walk.doubts = doubts;
    if (result === undefined) continue;
    candidates++;
    conformed = conforms && tag !== undefined ? new MapEntry(tag, result) : result;
    if (certain) break;
  }
  walk.explains = explains;
  if (candidates === 0) return explains ? explainOr(walk, spec, value) : undefined;
  if (!certain) walk.hesitate();
  if (!conforms || candidates === 1) return conformed;
  return spec.options[0]?.tag === undefined ? value : obscured(value, spec, Kind.vector);
}

/** A reader wants to hear of the alternatives that were meant for a value of this kind. */
function explainOr(walk: Validation, spec: SpecOfType<"or">, value: Value): undefined {
  const meant = spec.options.filter(
    (option) => walk.explains === "all" || kindOfSpec(option.spec) & kindOf(value),
  );
  const noted = walk.failures.length;
  const branches = meant.map(({ tag, spec: option }) => {
    walk.judgeTagged(tag, option, value, false);
    const failures = walk.failures.splice(noted);
    const name = tag instanceof Keyword ? tag.text() : option.text;
    return { name, failures, distance: distanceOf(failures, walk.path.length) };
  });
  const [closest] = branches.toSorted((a, b) => a.distance - b.distance);
  for (const branch of branches) {
    const mark =
      branch === closest ? { branch: branch.name } : { isOfFartherBranch: true as const };
    for (const failure of branch.failures) walk.failures.push({ ...failure, ...mark });
  }
  return walk.failures.length === noted ? walk.fail(spec, value) : undefined;
}

/** How far a value at `depth` is from one branch. A wrong `:type :circle` says more than a missing key. */
function distanceOf(failures: readonly SpecFailure[], depth: number): number {
  const costs = failures.map(({ path, missingKey, spec, isOfFartherBranch }): number => {
    if (isOfFartherBranch) return 0;
    if (path.length === depth) return missingKey === undefined ? 100 : 2;
    return path.length === depth + 1 && spec.type === "enum" ? 10 : 1;
  });
  return failures.length === 0 ? Number.MAX_SAFE_INTEGER : costs.reduce((sum, cost) => sum + cost);
}

export function judgeNot(walk: Validation, spec: SpecOfType<"not">, value: Value): Conformed {
  const { doubts } = walk;
  const result = walk.unexplained(() => walk.judge(spec.spec, value, false));
  if (result === undefined) walk.doubts = doubts;
  else if (walk.doubts === doubts) return walk.fail(spec, value, { refinement: value !== null });
  return value;
}

export function judgeNilable(
  walk: Validation,
  spec: SpecOfType<"nilable">,
  value: Value,
  conforms: boolean,
): Conformed {
  if (value === null) return null;
  if (isUnknown(value) && value.kind & Kind.nil) {
    const result = walk.unexplained(() => walk.judge(spec.spec, value, conforms));
    return walk.doubt(result === value ? value : obscured(value, spec));
  }
  if (walk.explains !== "all") return walk.judge(spec.spec, value, conforms);
  const result = walk.judgeTagged(specKeyword("pred"), spec.spec, value, conforms);
  if (result !== undefined) return result;
  walk.tags.push(specKeyword("nil"));
  walk.fail(spec, value, { predicate: "nil?" });
  walk.tags.pop();
  return undefined;
}

export function judgeMulti(
  walk: Validation,
  spec: SpecOfType<"multi">,
  value: Value,
  conforms: boolean,
): Conformed {
  const undecided: Spec = { type: "unknown", text: spec.text };
  const branch =
    isUnknown(value) && !spec.selectsUnknown
      ? undecided
      : outcomeOf(
          () => spec.select(value),
          () => undecided,
        );
  walk.faithful = false;
  if (branch instanceof Thrown) walk.threw(branch);
  else if (branch) return walk.judge(branch, value, conforms);
  return walk.fail(spec, value, { predicate: `a branch of ${spec.text}` });
}
