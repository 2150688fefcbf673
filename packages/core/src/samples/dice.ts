import { type Arbitrary, Random } from "fast-check";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Neighbouring seeds give the generator alike first numbers, so they are spread out first. */
function spread(seed: number): number {
  const mixed = Math.imul(seed ^ (seed >>> 16) ^ 0x9e3779b9, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}

/** fast-check's source of randomness, with the choices that sampling makes. */
export class Dice extends Random {
  private decks: WeakMap<object, number[]> | undefined;

  constructor(seed: number) {
    super(xoroshiro128plus(spread(seed)));
  }

  /** In [0, 1). */
  fraction(): number {
    return this.nextInt(0, 0xffffff) / 0x1000000;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(options: readonly [T, ...T[]]): T;
  pick<T>(options: readonly T[]): T | undefined;
  pick<T>(options: readonly T[]): T | undefined {
    return options.length < 2 ? options[0] : options[this.nextInt(0, options.length - 1)];
  }

  shuffled<T>(options: readonly T[]): T[] {
    const result: T[] = [];
    for (const option of options) result.splice(this.nextInt(0, result.length), 0, option);
    return result;
  }

  /** Like `pick`, but gives each option once before it gives any twice. */
  deal<T>(options: readonly T[]): T | undefined {
    this.decks ??= new WeakMap();
    const held = this.decks.get(options);
    const deck = held?.length ? held : this.shuffled([...options.keys()]);
    this.decks.set(options, deck);
    return options[deck.pop() ?? 0];
  }

  roll<T>(arbitrary: Arbitrary<T>): T {
    return arbitrary.generate(this, undefined).value;
  }
}
