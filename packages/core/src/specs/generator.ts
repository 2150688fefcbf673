import { attempt, spend } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { HostObject, type Printer, type Value } from "../values/value.ts";
import type { Spec } from "./spec.ts";

/** Where a generator gets its choices. */
export interface Chance {
  /** A number in [0, 1). */
  random(): number;
  draw(spec: Spec): Value | undefined;
}

/** A test.check generator. `generate` throws `UNDECIDED` where gra cannot run it. */
export class Generator extends HostObject {
  readonly className = "clojure.test.check.generators.Generator";

  constructor(readonly generate: (chance: Chance) => Value) {
    super();
  }

  override print(out: Printer): void {
    out.text("#object[generator]");
  }
}

export function sampleOf(generator: Value | undefined, chance: Chance): Value {
  spend(1);
  if (!(generator instanceof Generator)) throw UNDECIDED;
  return generator.generate(chance);
}

export function generatorOf(spec: Spec): Generator {
  return new Generator((chance) => {
    const value = chance.draw(spec);
    if (value === undefined) throw UNDECIDED;
    return value;
  });
}

/** A value from the spec's own generator; undefined if it has none that gra can run. */
export function generated(spec: Spec, chance: Chance): Value | undefined {
  const value = attempt(() => sampleOf(spec.generator?.(), chance));
  return isUnknown(value) ? undefined : value;
}

export function pick<T>(choices: readonly T[], chance: Chance): T {
  const choice = choices[Math.floor(chance.random() * choices.length)];
  if (choice === undefined) throw UNDECIDED;
  return choice;
}
