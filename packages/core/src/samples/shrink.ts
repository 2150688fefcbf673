import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { ArgumentSpace, Sample } from "./arguments.ts";
import { areEqual } from "./comparisons.ts";
import { Dice } from "./dice.ts";
import { atMagnitude, magnitudeOf } from "./magnitude.ts";
import { partsOf, replaced, twinOf } from "./parts.ts";
import { simpler, weightOf } from "./simpler.ts";
import type { Slot } from "./slots.ts";
import { witnessText } from "./witness.ts";

/** Candidates for each place in the first pass, which only tries the plainest. */
const FIRST_PASS_CANDIDATES = 3;
/** The contract refuses most candidates of some specs; this many may be looked at for each try. */
const CANDIDATES_PER_TRY = 12;

class Shrinking {
  private list: Value;
  private weight: number;
  private candidates: number;
  private readonly failed = new Set<string>();

  constructor(
    private readonly space: ArgumentSpace,
    public best: Sample,
    private readonly stillFails: (sample: Sample) => boolean,
    private tries: number,
  ) {
    this.list = new Vector([...best.args]);
    this.weight = weightOf(this.list);
    this.candidates = tries * CANDIDATES_PER_TRY;
  }

  private get spent(): boolean {
    return this.tries <= 0 || this.candidates <= 0;
  }

  private accept(list: Value | undefined): boolean {
    if (list === undefined || this.spent) return false;
    const weight = weightOf(list);
    if (weight >= this.weight - 1e-9) return false;
    const text = witnessText(list);
    if (text !== undefined && this.failed.has(text)) return false;
    if (text !== undefined) this.failed.add(text);
    this.candidates--;
    const sample = this.space.admit(partsOf(list) ?? []);
    if (!sample || (this.best.certain && !sample.certain)) return false;
    this.tries--;
    if (!this.stillFails(sample)) return false;
    [this.best, this.list, this.weight] = [sample, list, weight];
    return true;
  }

  /** Replacements for a slot: the plainest value of its spec, then smaller forms of its value. */
  private *replacements({ value, spec, path }: Slot): Generator<Value | undefined> {
    if (isUnknown(value) && !partsOf(value)) {
      if (value.example === undefined) yield null;
      return;
    }
    // A fixed seed keeps the witness from depending on how long the search ran.
    if (spec && path.length > 0) yield this.space.sampler.drawing("least", new Dice(0)).part(spec);
    const parts = value instanceof Vector && path.length > 0 ? value.array : [];
    if (parts.length > 4) yield new Vector(parts.map(() => twinOf(parts[0] ?? null)));
    yield* simpler(value);
  }

  /** Changes several slots at once: in `(f 7 {7 :a})` the id and the key must stay equal. */
  private together(slots: readonly Slot[], part: (slot: Slot) => Value | undefined) {
    let list: Value | undefined = this.list;
    for (const slot of slots) {
      const value = part(slot);
      list =
        list === undefined || value === undefined ? undefined : replaced(list, slot.path, value);
    }
    return list;
  }

  private shrinkSlot(slot: Slot, slots: readonly Slot[], limit: number): boolean {
    const isLeaf = !partsOf(slot.value) && !isUnknown(slot.value);
    const copies = isLeaf ? slots.filter((other) => areEqual(other.value, slot.value)) : [];
    const leadsCopies = copies[0] === slot && copies.length > 1;
    let count = 0;
    for (const part of this.replacements(slot)) {
      if (this.spent || ++count > limit) break;
      if (part === undefined) continue;
      if (this.accept(replaced(this.list, slot.path, part))) return true;
      if (leadsCopies && this.accept(this.together(copies, () => part))) return true;
    }
    return false;
  }

  /** Two numbers whose difference matters can only come down together. */
  private shiftNumbers(slots: readonly Slot[]): boolean {
    const numbers = slots.filter(({ value }) => typeof value === "number" && Math.abs(value) > 2);
    const places = numbers.map(({ value }) => magnitudeOf(value) ?? 0);
    const [nearest = 0] = places.toSorted((a, b) => Math.abs(a) - Math.abs(b));
    for (let by = numbers.length > 1 ? nearest : 0; by !== 0; by = Math.trunc(by / 2)) {
      const shifted = ({ value }: Slot) => atMagnitude(value, (magnitudeOf(value) ?? 0) - by);
      if (this.accept(this.together(numbers, shifted))) return true;
    }
    return false;
  }

  /** One visit to every place. True if any shrank. */
  pass(limit: number): boolean {
    const before = this.weight;
    let slots = this.space.slotsOf(this.list);
    while (limit === Infinity && this.shiftNumbers(slots)) slots = this.space.slotsOf(this.list);
    for (let i = 0, slot = slots[0]; slot && !this.spent; slot = slots[i]) {
      if (this.shrinkSlot(slot, slots, limit)) slots = this.space.slotsOf(this.list);
      else i++;
    }
    return this.weight < before;
  }
}

/** The plainest sample found that still fails. It satisfies the contract as certainly as this one. */
export function shrink(
  space: ArgumentSpace,
  sample: Sample,
  stillFails: (sample: Sample) => boolean,
  maxTries: number,
): Sample {
  const shrinking = new Shrinking(space, sample, stillFails, maxTries);
  shrinking.pass(FIRST_PASS_CANDIDATES);
  while (shrinking.pass(Infinity));
  return shrinking.best;
}
