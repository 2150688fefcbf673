import { partsOf } from "../samples/parts.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** The budget for which the numbers below are meant. A larger one scales them up. */
const USUAL_BUDGET = 600;
/**
 * Samples by chance that must bring nothing before the search ends: a branch that was reached once
 * has yet to be tried with the values that break it, and more known parts mean more such values.
 */
const CHANCES = { least: 12, perPart: 8, most: 36 };
/** Runs that decide or draw something differ even on the same arguments. */
const CHANCES_IF_VARYING = 20;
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
  readonly varies: boolean;
}

function knownParts(value: Value): number {
  const parts = partsOf(value);
  return parts
    ? parts.reduce<number>((sum, part) => sum + knownParts(part), 1)
    : Number(!isUnknown(value));
}

/** Says whether more samples are likely to show more. */
export class StoppingRule {
  private readonly scale: number;
  private chances = 0;
  private pursuits = 0;
  private parts = 0;
  private allReached = false;
  private varies = false;

  constructor(budget: number) {
    this.scale = Math.max(1, budget / USUAL_BUDGET);
  }

  private get chanceLimit(): number {
    const { least, perPart, most } = CHANCES;
    const floor = this.varies ? CHANCES_IF_VARYING : 0;
    const limit = Math.max(floor, Math.min(least + perPart * this.parts, most));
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

  spendOnPursuit(): void {
    this.pursuits++;
  }

  note(args: readonly Value[], gain: Gain): void {
    if (CHANCES.perPart * this.parts < CHANCES.most) {
      this.parts = Math.max(
        this.parts,
        args.reduce<number>((sum, arg) => sum + knownParts(arg), 0),
      );
    }
    this.allReached = gain.allReached;
    this.varies = gain.varies;
    if (gain.newBranch) this.chances = 0;
    else if (gain.isNews)
      this.chances = Math.min(this.chances, (1 - NEWS_SHARE) * this.chanceLimit);
    if (gain.isNews || gain.isCloser) this.pursuits = 0;
  }
}
