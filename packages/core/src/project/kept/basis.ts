import type { Build } from "../build.ts";
import type { DependencyRecord } from "../sources.ts";
import type { Fact, Facts } from "./facts.ts";

/** What a computation learnt of one module. */
export interface Reliance {
  readonly build: Build;
  readonly path: string;
  /** The latest reading of the module that is known to bear out the rest. */
  stamp: number;
  readonly facts: readonly Fact[];
  /** The top-level forms that it rests on, in order: a name is known only below its definition. */
  readonly forms: readonly string[];
}

/** A dependency record that names forms, where the cache's names files. */
export interface Basis {
  readonly reliances: readonly Reliance[];
  readonly answers: DependencyRecord["answers"];
}

export function inOrder(keys: Iterable<string>, facts: Facts): string[] {
  return [...new Set(keys)].sort((a, b) => (facts.placeOf(a) ?? 0) - (facts.placeOf(b) ?? 0));
}

export function bearsOut(now: Facts, { facts, forms }: Reliance): boolean {
  let last = -1;
  for (const key of forms) {
    const place = now.placeOf(key) ?? -1;
    if (place <= last) return false;
    last = place;
  }
  return facts.every(({ question, answer }) => now.fact(question).answer === answer);
}
