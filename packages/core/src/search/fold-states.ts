import { isPlainMap, partsOf } from "../samples/parts.ts";
import { Keyword } from "../values/names.ts";
import { SetValue } from "../values/set.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";

/** Numbers and counts up to this are told apart; larger ones only by their order of magnitude. */
const MAX_EXACT = 6;
const MAX_DEPTH = 3;
const MAX_PARTS = 8;
const MAX_FACTS = 16;
const MAX_WAITING = 400;

function roughly(number: number): number {
  const size = Math.abs(number);
  return size <= MAX_EXACT ? number : Math.sign(number) * 2 ** Math.ceil(Math.log2(size));
}

function labelOf(value: Value): string {
  if (typeof value === "number") return String(roughly(value));
  if (typeof value === "string") return `"${roughly(value.length)}`;
  if (value instanceof Keyword) return value.full;
  return isObj(value) ? `<${kindOf(value)}>` : String(value);
}

/** A state as facts such as ":gate :lower", coarse enough that a counter has few. */
function factsOf(state: Value, place: string, depth: number): string[] {
  const parts = depth < MAX_DEPTH ? partsOf(state) : undefined;
  if (!parts) return [`${place} ${labelOf(state)}`];
  const within = (step: string, part: Value) => factsOf(part, `${place} ${step}`, depth + 1);
  if (isPlainMap(state)) {
    const entries = state.entries().slice(0, MAX_PARTS);
    return entries.flatMap(({ key, value }) => within(labelOf(key), value));
  }
  const count = `${place} #${roughly(parts.length)}`;
  if (state instanceof SetValue) return [count, ...parts.flatMap((part) => within("", part))];
  // A short vector may be a tuple. A longer one is a stack or a history, of which the end matters.
  const told = parts.length <= 4 && state instanceof Vector ? parts : parts.slice(-1);
  return [count, ...told.flatMap((part, i) => within(String(i), part))];
}

interface Waiting {
  readonly input: Value;
  /** 1 if the state has a new fact, 2 if a new pair of facts, 3 if only the whole is new. */
  readonly novelty: number;
  readonly size: number;
}

/**
 * The inputs that left a `reduce` or a `loop` in a new state, to be continued by one more item. The
 * most novel come first, as in the best-first width search of planners.
 */
export class FoldStates {
  /** Each fact that has been seen has a number, and so has each pair of them. */
  private readonly numbers = new Map<string, number>();
  private readonly pairs = new Set<number>();
  private readonly smallest = new Map<string, number>();
  private readonly waiting: Waiting[] = [];

  get count(): number {
    return this.smallest.size;
  }

  /** True if a state has a new fact, or a new pair of them. */
  note(input: Value, size: number, states: readonly Value[]): boolean {
    if (states.length === 0) return false;
    const facts = states.flatMap((state, i) => factsOf(state, String(i), 0)).slice(0, MAX_FACTS);
    const whole = facts.join();
    // A shorter way to a known state leaves more room under a `:max-count`.
    if (size >= (this.smallest.get(whole) ?? Infinity)) return false;
    this.smallest.set(whole, size);
    const novelty = this.noveltyOf(facts);
    if (this.waiting.length < MAX_WAITING) this.waiting.push({ input, novelty, size });
    return novelty < 3;
  }

  private noveltyOf(facts: readonly string[]): number {
    const [knownFacts, knownPairs] = [this.numbers.size, this.pairs.size];
    const numbers = facts.map((fact) => {
      if (!this.numbers.has(fact)) this.numbers.set(fact, this.numbers.size);
      return this.numbers.get(fact) ?? 0;
    });
    numbers.forEach((a, i) => {
      for (const b of numbers.slice(i + 1)) this.pairs.add(((a + b) * (a + b + 1)) / 2 + b);
    });
    return this.numbers.size > knownFacts ? 1 : this.pairs.size > knownPairs ? 2 : 3;
  }

  next(): Value | undefined {
    this.waiting.sort((a, b) => b.novelty - a.novelty || b.size - a.size);
    return this.waiting.pop()?.input;
  }
}
