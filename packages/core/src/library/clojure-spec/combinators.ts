import { type Chance, Generator, pick, sampleOf } from "../../specs/generator.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { get } from "../../values/lookup.ts";
import { numericValue } from "../../values/magnitude.ts";
import { mapOf } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { list, seq, toArray } from "../../values/seq.ts";
import { setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, truthy } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { floating } from "../core/tower.ts";
import type { Functions } from "../model.ts";

/** The size that a `sized` generator is given, and the most items in a collection by default. */
const SIZE = 5;
/** Tries for `such-that` and for distinct items, after which the spec's own shape is drawn from. */
const MAX_TRIES = 50;
/** How far from zero, or from its one bound, an unbounded number goes. */
const SPREAD = 1000;

type Generate = (chance: Chance, ...args: Value[]) => Value;

function combinator(arity: NativeDefinition["arity"], generate: Generate): NativeDefinition {
  return {
    arity,
    lenient: true,
    call: (...args) => new Generator((chance) => generate(chance, ...args)),
  };
}

function apply(callee: Value, value: Value): Value {
  if (isUnknown(callee)) throw UNDECIDED;
  return call(callee, [value]);
}

function numberOf(value: Value | undefined): number | undefined {
  if (value === undefined || value === null) return undefined;
  const size = numericValue(value);
  if (size === undefined) throw UNDECIDED;
  return size;
}

function option(options: Value | undefined, name: string): number | undefined {
  return numberOf(get(options ?? null, keyword(name)));
}

/** Half of the draws are a bound, where faults gather. */
function between(chance: Chance, min: number, max: number): number {
  if (!(min <= max && Number.isFinite(max - min))) throw UNDECIDED;
  return chance.random() < 0.5 ? pick([min, max], chance) : min + chance.random() * (max - min);
}

export function integerBetween(chance: Chance, min: number, max: number): number {
  const [least, most] = [Math.max(min, -(2 ** 52)), Math.min(max, 2 ** 52)];
  return Math.round(between(chance, least, most)) + 0;
}

function boundsIn(options: Value | undefined): [number, number] {
  const [min, max] = [option(options, "min"), option(options, "max")];
  return [min ?? Math.min(max ?? 0, 0) - SPREAD, max ?? Math.max(min ?? 0, 0) + SPREAD];
}

export function several(chance: Chance, item: Value, min = 0, max = min + SIZE): Value[] {
  const length = integerBetween(chance, min, Math.min(max, min + SIZE * 4));
  spend(length);
  return Array.from({ length }, () => sampleOf(item, chance));
}

function distinct(chance: Chance, item: Value, options: Value | undefined): Value[] {
  const exact = option(options, "num-elements");
  const min = exact ?? option(options, "min-elements") ?? 0;
  let found = setOf(several(chance, item, min, exact ?? option(options, "max-elements")));
  for (let tries = 0; found.count < min; tries++) {
    if (tries > MAX_TRIES) throw UNDECIDED;
    found = found.conj(sampleOf(item, chance));
  }
  return found.items();
}

function suchThat(chance: Chance, generator: Value, accepts: (value: Value) => boolean): Value {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const value = sampleOf(generator, chance);
    if (accepts(value)) return value;
  }
  throw UNDECIDED;
}

const frequency: Generate = (chance, pairs) => {
  const choices = toArray(pairs).map(toArray);
  // Every choice is as likely as any other, so that the rare ones are checked too.
  const possible = choices.filter(([weight]) => (numberOf(weight) ?? 0) > 0);
  return sampleOf(pick(possible, chance)[1], chance);
};

const hashMap: Generate = (chance, ...args) => {
  const keys = args.filter((_, i) => i % 2 === 0);
  return mapOf(keys.map((key, i) => [key, sampleOf(args[i * 2 + 1], chance)]));
};

const shuffle: Generate = (chance, collection) => {
  const ranked = toArray(collection).map((item) => ({ item, rank: chance.random() }));
  return new Vector(ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item));
};

const ANY_NUMBER = [0, Number.POSITIVE_INFINITY] as const;

/** What test.check and clojure.spec.gen.alpha both have. */
export const combinators: Functions = {
  return: combinator(1, (_chance, value) => value),
  elements: combinator(1, (chance, choices) => pick(toArray(choices), chance)),
  "one-of": combinator(1, (chance, choices) => sampleOf(pick(toArray(choices), chance), chance)),
  frequency: combinator(1, frequency),
  fmap: combinator(2, (chance, f, source) => apply(f, sampleOf(source, chance))),
  bind: combinator(2, (chance, source, f) => sampleOf(apply(f, sampleOf(source, chance)), chance)),
  "such-that": combinator([2, 3], (chance, test, source) =>
    suchThat(chance, source, (value) => truthy(apply(test, value))),
  ),
  "not-empty": combinator(1, (chance, source) =>
    suchThat(chance, source, (value) => seq(value) !== null),
  ),
  choose: combinator(2, (chance, min, max) =>
    integerBetween(chance, Math.trunc(numberOf(min) ?? 0), Math.trunc(numberOf(max) ?? 0)),
  ),
  "large-integer*": combinator(1, (chance, options) =>
    integerBetween(chance, ...boundsIn(options)),
  ),
  "double*": combinator(1, (chance, options) => floating(between(chance, ...boundsIn(options)))),
  tuple: combinator(
    ANY_NUMBER,
    (chance, ...parts) => new Vector(parts.map((part) => sampleOf(part, chance))),
  ),
  vector: combinator([1, 3], (chance, item, min, max = min) => {
    return new Vector(several(chance, item, numberOf(min), numberOf(max)));
  }),
  list: combinator(1, (chance, item) => list(several(chance, item))),
  set: combinator([1, 2], (chance, item, options) => setOf(distinct(chance, item, options))),
  "vector-distinct": combinator(
    [1, 2],
    (chance, item, options) => new Vector(distinct(chance, item, options)),
  ),
  "list-distinct": combinator([1, 2], (chance, item, options) =>
    list(distinct(chance, item, options)),
  ),
  map: combinator([2, 3], (chance, keys, values, options) =>
    mapOf(distinct(chance, keys, options).map((key) => [key, sampleOf(values, chance)])),
  ),
  "hash-map": combinator(ANY_NUMBER, hashMap),
  shuffle: combinator(1, shuffle),
  cat: combinator(ANY_NUMBER, (chance, ...parts) =>
    list(parts.flatMap((part) => toArray(sampleOf(part, chance)))),
  ),
  sized: combinator(1, (chance, f) => sampleOf(apply(f, integerBetween(chance, 0, SIZE)), chance)),
  resize: combinator(2, (chance, _size, source) => sampleOf(source, chance)),
  scale: combinator(2, (chance, _f, source) => sampleOf(source, chance)),
  "no-shrink": combinator(1, (chance, source) => sampleOf(source, chance)),
  generate: { arity: [1, 3] },
  sample: { arity: [1, 2] },
};
