import { partsOf } from "../samples/parts.ts";
import type { Value } from "../values/value.ts";
import type { Attempt } from "./goal.ts";
import type { Survey } from "./survey.ts";

/** An input that is worth changing further. */
export interface FrontierEntry extends Attempt {
  /** The distances for which no input is closer. */
  records: number;
  /** Whether it was the first to show something, and so stays when it holds no record. */
  readonly isFirst: boolean;
  /** The comparisons that its run got to. */
  readonly reach: number;
  /** A large input has more changes that do nothing, so each of its turns counts for more. */
  readonly cost: number;
  tries: number;
  neighbours?: Iterator<Value | undefined>;
}

const MAX_ENTRIES = 96;
/** Being the closest to a fault multiplies an input's turns by this, and so does getting furthest. */
const WEIGHT = 3;
const USUAL_BULK = 6;
const CHARACTERS_PER_PART = 6;

/** The parts of a value, with a string counted by its length. */
export function bulkOf(value: Value): number {
  if (typeof value === "string") return 1 + value.length / CHARACTERS_PER_PART;
  const parts = partsOf(value) ?? [];
  let bulk = 1;
  for (let i = 0; i < parts.length; i++) bulk += bulkOf(parts[i] ?? null);
  return bulk;
}

/**
 * The inputs that first showed something, and those that bring two compared numbers closest: a
 * result and its bound, an index and a count, a divisor and zero. IJON and Hypothesis's `target`
 * keep inputs in the same way.
 */
export class Frontier {
  readonly entries: FrontierEntry[] = [];
  private readonly closest = new Map<string, { distance: number; entry: FrontierEntry }>();
  private furthest = 0;
  private readonly armNumbers = new Map<unknown, number>();

  constructor(private readonly survey: Survey) {}

  /** True if the attempt is kept. Each last arm has its own records: one may give a constant. */
  offer(
    attempt: Attempt & { readonly bulk: number },
    isFirst: boolean,
    lastArm?: unknown,
  ): boolean {
    const { reach } = attempt.log;
    const cost = 1 + attempt.bulk / USUAL_BULK;
    const { input, log } = attempt;
    const entry: FrontierEntry = { input, log, records: 0, isFirst, reach, cost, tries: 0 };
    const arm = this.armNumbers.get(lastArm) ?? this.armNumbers.size;
    this.armNumbers.set(lastArm, arm);
    for (const [point, distance] of attempt.log.distances) {
      const key = `${point} ${arm}`;
      const held = this.closest.get(key);
      if ((held && held.distance <= distance) || !this.survey.isOpen(point)) continue;
      if (held) held.entry.records--;
      entry.records++;
      this.closest.set(key, { distance, entry });
    }
    if (!isFirst && entry.records === 0) return false;
    this.furthest = Math.max(this.furthest, reach);
    if (this.entries.push(entry) > MAX_ENTRIES) {
      const spare = this.entries.findIndex(({ records }) => records === 0);
      this.entries.splice(Math.max(spare, 0), 1);
    }
    return true;
  }

  /** The entry that has had the fewest turns for its worth; of equals, the newest. */
  next(): FrontierEntry | undefined {
    const turnsOf = ({ tries, records, reach, cost }: FrontierEntry) =>
      ((tries + 1) * cost) / (records ? WEIGHT : 1) / (reach === this.furthest ? WEIGHT : 1);
    let next: FrontierEntry | undefined;
    for (const entry of this.entries) {
      const isLive = (entry.isFirst || entry.records > 0) && entry.tries < Infinity;
      if (isLive && (!next || turnsOf(entry) <= turnsOf(next))) next = entry;
    }
    return next;
  }
}
