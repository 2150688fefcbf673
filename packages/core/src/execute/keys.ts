import type { OpenKeys } from "../samples/open-keys.ts";
import { definitionsOf } from "../specs/registry.ts";
import { FLAVOURS, type Spec } from "../specs/spec.ts";
import { OpenMap } from "../values/map.ts";
import type { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";
import type { MayLack } from "./breach.ts";
import { deepParts } from "./parts.ts";

/** The spec that a qualified key has of its own, in any registry. */
export function registeredSpecOf(key: Keyword): Spec | undefined {
  if (key.ns === null) return undefined;
  const name = key.text();
  const flavour = FLAVOURS.find((one) => definitionsOf(one, name).length > 0);
  return flavour && { type: "ref", flavour, name, text: name };
}

/**
 * Which keys one run takes to be absent. A sample of `(s/keys :req [::id])` may or may not have
 * `::name`, and has to give the same answer each time that it is asked.
 */
export class AbsentKeys {
  private readonly answers = new Map<OpenKeys, Map<Value, boolean>>();
  private sampled: Set<unknown> | undefined;

  /** `samples` are the values of which a spec is all that anyone knows. */
  constructor(private readonly samples: Value[]) {}

  addSample(value: Value): void {
    this.samples.push(value);
    this.sampled = undefined;
  }

  /** Whether the keys are those of a sampled map, so that only the listed ones are promised. */
  promisesOnlyListed(keys: OpenKeys): boolean {
    if (keys.listed.length === 0) return false;
    this.sampled ??= new Set(
      [...deepParts(this.samples)].flatMap((part) =>
        part instanceof OpenMap ? [part.openness] : [],
      ),
    );
    return this.sampled.has(keys);
  }

  readonly mayLack: MayLack = (keys, key) =>
    this.promisesOnlyListed(keys) && this.answers.get(keys)?.get(key) === undefined;

  isAbsent(keys: OpenKeys, key: Keyword, decide: () => boolean): boolean {
    const known = this.answers.get(keys) ?? new Map<Value, boolean>();
    this.answers.set(keys, known);
    const answer = known.get(key) ?? decide();
    known.set(key, answer);
    return answer;
  }
}
