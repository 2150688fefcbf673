import { describe } from "../values/print.ts";
import { kindOf } from "../values/value.ts";
import type { ComparisonLog } from "./comparison-log.ts";
import { type Attempt, type Goal, gapOf, goalsOf } from "./goal.ts";

export interface QueuedGoal {
  readonly start: Attempt;
  readonly goal: Goal;
  readonly name: string;
}

/** An outcome of a comparison that no run has shown yet. */
interface Want {
  /** Where the next pursuit starts. */
  task: QueuedGoal | undefined;
  pursuits: number;
  /** The smallest distance from it, in any run. */
  closest: number;
  /** Whether `task` starts nearer than any pursuit before it. */
  promising: boolean;
}

/** Times that one outcome is pursued, each from another input, and times if it keeps coming closer. */
const MAX_PURSUITS = 5;
const MAX_PROMISING_PURSUITS = 10;
/** Outcomes, already seen elsewhere, that are tried again from one new input. */
const MAX_COMBINATIONS = 12;
const MAX_QUEUED = 300;
/** A loop in which a test holds 2, 3, … times is new coverage, up to this count. */
const MAX_TALLY = 6;

function nameOf({ seen, wanted, member }: Goal): string {
  return `${seen.point} ${wanted}${member === undefined ? "" : ` ${describe(member, 40)}`}`;
}

/** Operands that are no numbers are at least nearer when they are of one kind. */
function distanceOf(goal: Goal): number {
  const { left, right } = goal.seen;
  const apart = kindOf(left) === kindOf(right) ? Number.MAX_VALUE : Infinity;
  return Math.abs(gapOf(goal.seen, goal) ?? apart);
}

/** Which outcomes of which comparisons have been seen, and which are worth pursuing next. */
export class Agenda {
  private readonly seen = new Set<string>();
  private readonly wants = new Map<string, Want>();
  /** Outcomes that have been seen, though not together with what an input has newly reached. */
  private readonly combinations: QueuedGoal[] = [];
  private mostHeld = 0;

  /** Notes the outcomes in a log. True if it shows anything that no earlier one did. */
  note(log: ComparisonLog): boolean {
    const before = this.seen.size;
    const tallies = new Map<string, number>();
    let held = 0;
    for (const { point, outcome, how } of log.all) {
      const name = `${point} ${outcome}`;
      const tally = (tallies.get(name) ?? 0) + 1;
      tallies.set(name, tally);
      const holds = outcome === "yes" && how !== "order";
      if (tally === 1) this.met(name);
      else if (holds && tally <= MAX_TALLY) this.seen.add(`${name} x${tally}`);
      if (holds && tally === 1) held++;
    }
    const isRecord = held > this.mostHeld;
    this.mostHeld = Math.max(held, this.mostHeld);
    return isRecord || this.seen.size > before;
  }

  /** A lookup that finds its key may leave no log, so its pursuit says that it was met. */
  met(name: string): void {
    this.seen.add(name);
    this.wants.delete(name);
  }

  /** Queues the goals of an attempt. True if the attempt came closer to an unseen outcome. */
  offer(start: Attempt, isNews: boolean): boolean {
    let isCloser = false;
    const again = new Map<string, QueuedGoal>();
    for (const seen of start.log.all) {
      // The keys of a table are costly to name, and most tables are the same in every run.
      if (!isNews && (seen.pass > 0 || seen.how === "member")) continue;
      for (const goal of goalsOf(seen)) {
        const task = { start, goal, name: nameOf(goal) };
        if (!this.seen.has(task.name) && this.want(task, isNews)) isCloser = true;
        const isQueued = this.wants.get(task.name)?.task === task;
        if (isNews && !isQueued && goal.wanted !== "no") again.set(task.name, task);
      }
    }
    this.combinations.push(...[...again.values()].slice(-MAX_COMBINATIONS));
    this.combinations.splice(0, this.combinations.length - MAX_QUEUED);
    return isCloser;
  }

  private want(task: QueuedGoal, isNews: boolean): boolean {
    const gap = distanceOf(task.goal);
    const want = this.wants.get(task.name);
    if (!want) {
      const first = { task, pursuits: 0, closest: gap, promising: false };
      if (this.wants.size < MAX_QUEUED) this.wants.set(task.name, first);
      return false;
    }
    const isCloser = gap < want.closest;
    if (isCloser || (isNews && gap === want.closest)) {
      Object.assign(want, { task, closest: gap, promising: true });
    } else if (!want.task || (isNews && !want.promising)) {
      want.task = task;
    }
    return isCloser;
  }

  /** The outcome never seen that has been pursued least, if that is fewer than `limit` times. */
  nextUnseen(limit = Infinity): QueuedGoal | undefined {
    let next: Want | undefined;
    for (const want of this.wants.values()) {
      const most = Math.min(limit, want.promising ? MAX_PROMISING_PURSUITS : MAX_PURSUITS);
      if (want.task && want.pursuits < Math.min(most, next?.pursuits ?? most)) next = want;
    }
    const task = next?.task;
    if (next)
      Object.assign(next, { task: undefined, pursuits: next.pursuits + 1, promising: false });
    return task;
  }

  /** The newest first: the latest input has come furthest. */
  nextCombination(): QueuedGoal | undefined {
    return this.combinations.pop();
  }
}
