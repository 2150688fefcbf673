import type { Dice } from "../samples/dice.ts";
import type { Slot } from "../samples/slots.ts";
import type { Attempt } from "./goal.ts";

/** How many different samples should take an arm: more for an input with more slots. */
const HITS = { least: 3, perPlace: 2, most: 14 };
/** For each hit that is wanted, so many samples may be made. */
const TRIES_PER_HIT = 2;
/** The share of the budget that all arms together may take. */
const BUDGET_SHARE = 0.2;
/** How likely a place is changed: once that has left the arm taken, before, and if it was compared. */
const CHANCE = { harmless: 0.65, untried: 0.45, compared: 0.05 };
/** A large input is changed in about this many places at a time. */
const USUAL_CHANGES = 12;

/** An arm of a branch, and the first input that took it. */
export class ArmEntry {
  hits = 0;
  tries = 0;
  private readonly harmless = new Set<string>();
  /** By place: how often the arm was lost while it was changed. */
  private readonly suspected = new Map<string, number>();

  constructor(
    readonly arm: unknown,
    readonly start: Attempt,
    readonly wantedHits: number,
  ) {}

  /** Places to change at once, which the way to the arm seems not to depend on. */
  choose(dice: Dice, slots: readonly Slot[]): Slot[] {
    const compared = new Set(this.start.log.all.flatMap(({ left, right }) => [left, right]));
    const share = Math.min(1, (2 * USUAL_CHANGES) / slots.length);
    const chanceOf = ({ name, value }: Slot) => {
      if (this.harmless.has(name)) return CHANCE.harmless;
      const chance = compared.has(value) ? CHANCE.compared : CHANCE.untried;
      return chance / (1 + (this.suspected.get(name) ?? 0));
    };
    const chosen = slots.filter((slot) => dice.chance(share * chanceOf(slot)));
    const one = chosen.length === 0 ? dice.pick(slots) : undefined;
    return one ? [one] : chosen;
  }

  learn(changed: readonly Slot[], isTaken: boolean): void {
    const doubtful = changed.filter(({ name }) => !this.harmless.has(name));
    for (const { name } of doubtful) {
      if (isTaken) this.harmless.add(name);
      else this.suspected.set(name, (this.suspected.get(name) ?? 0) + 3 / doubtful.length);
    }
  }
}

/** Runs a rarely taken arm again with other values, since one run shows few of its faults. */
export class Focus {
  private readonly entries = new Map<unknown, ArmEntry>();
  private triesLeft: number;

  constructor(budget: number) {
    this.triesLeft = budget * BUDGET_SHARE;
  }

  /** Steered samples are too much alike to count as hits. */
  note(
    attempt: Attempt,
    arms: ReadonlySet<unknown>,
    isSteered: boolean,
    places: () => number,
  ): void {
    for (const arm of arms) {
      const known = this.entries.get(arm);
      if (known) known.hits += Number(!isSteered);
      else {
        const wanted = Math.min(HITS.least + HITS.perPlace * places(), HITS.most);
        this.entries.set(arm, new ArmEntry(arm, attempt, wanted));
      }
    }
  }

  /** The arm with the fewest hits, among those that still lack hits and have tries left. */
  next(cost: number): ArmEntry | undefined {
    let rarest: ArmEntry | undefined;
    for (const one of this.entries.values()) {
      const isDue = one.hits < one.wantedHits && one.tries < TRIES_PER_HIT * one.wantedHits;
      if (isDue && (!rarest || one.hits + one.tries <= rarest.hits + rarest.tries)) rarest = one;
    }
    if (!rarest || this.triesLeft <= 0) return undefined;
    this.triesLeft -= cost * cost;
    rarest.tries += cost;
    return rarest;
  }
}
