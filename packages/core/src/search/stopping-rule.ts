import { partsOf } from "../samples/parts.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** The budget for which the numbers below are meant. A larger one scales them up. */
const USUAL_BUDGET = 600;
/**
 * Samples by chance that must bring nothing before the search ends: a branch that was reached once
 * has yet to be tried with the values that break it, and more known parts mean more such values.
 */
const CHANCES = { least: 4, perPart: 10, most: 26 };
/** A function whose result is always unknown can fail only in the calls on the way there. */
const MOST_IF_OPAQUE = 14;
/** Runs differ even on the same arguments: by two ways for each unknown test, more if they draw. */
const CHANCES_IF_VARYING = { perDecision: 2, most: 18 };
const UNREACHED_FACTOR = 2;
/** Steered samples in a row that may neither show anything new nor come closer. */
const PURSUITS = { reached: 24, unreached: 80 };
/** The share of the allowance of samples that a new outcome restores, short of a new branch. */
const NEWS_SHARE = 0.3;

interface Gain {
  readonly newBranch: boolean;
  readonly allReached: boolean;
  /** A comparison came out in a new way. */
  readonly isNews: boolean;
  /** A comparison came closer to an outcome that it has never had. */
  readonly isCloser: boolean;
  readonly isOpaque: boolean;
  /** The run's tests of unknown values. Infinite if it drew a value, or used chance. */
  readonly decisions: number;
}

function knownParts(value: Value): number {
  const parts = partsOf(value);
  return parts
    ? parts.reduce<number>((sum, part) => sum + knownParts(part), 1)
    : Number(!isUnknown(value));
}

/** A run of so many steps, or on an input of this bulk, costs as much as one more small run. */
const SMALL_RUN = { steps: 300, bulk: 30 };

/** What a run and its sample cost, in small runs. Rare values are sought where that is cheap. */
export function costOf(bulk: number, steps: number): number {
  return Math.max(1, steps / SMALL_RUN.steps + bulk / SMALL_RUN.bulk);
}

/** How many times the usual effort a budget of samples stands for. */
export function scaleOf(budget: number): number {
  return Math.max(1, budget / USUAL_BUDGET);
}

/** Says whether more samples are likely to show more. */
export class StoppingRule {
  private readonly scale: number;
  private chances = 0;
  private pursuits = 0;
  private parts = 0;
  private allReached = false;
  private isOpaque = true;
  private decisions = 0;

  constructor(budget: number, factor: number) {
    this.scale = factor * scaleOf(budget);
  }

  private get chanceLimit(): number {
    const { least, perPart, most } = CHANCES;
    const forWays = least + CHANCES_IF_VARYING.perDecision * this.decisions;
    const limit = Math.max(
      Math.min(forWays, CHANCES_IF_VARYING.most),
      Math.min(least + perPart * this.parts, this.isOpaque ? MOST_IF_OPAQUE : most),
    );
    return limit * this.scale * (this.allReached ? 1 : UNREACHED_FACTOR);
  }

  get forChance(): boolean {
    return this.chances < this.chanceLimit;
  }

  get forPursuit(): boolean {
    return this.pursuits < this.scale * (this.allReached ? PURSUITS.reached : PURSUITS.unreached);
  }

  spendOnChance(samples: number): void {
    this.chances += samples;
  }

  spendOnPursuit(cost: number): void {
    this.pursuits += Math.sqrt(cost);
  }

  note(args: readonly Value[], gain: Gain): void {
    if (CHANCES.perPart * this.parts < CHANCES.most) {
      this.parts = Math.max(
        this.parts,
        args.reduce<number>((sum, arg) => sum + knownParts(arg), 0),
      );
    }
    this.allReached = gain.allReached;
    this.isOpaque &&= gain.isOpaque;
    this.decisions = Math.max(this.decisions, gain.decisions);
    if (gain.newBranch) this.chances = 0;
    else if (gain.isNews)
      this.chances = Math.min(this.chances, (1 - NEWS_SHARE) * this.chanceLimit);
    if (gain.isNews || gain.isCloser) this.pursuits = 0;
  }
}
