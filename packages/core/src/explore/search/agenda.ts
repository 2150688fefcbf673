import { type Attempt, type Goal, goalsOf } from "../../samples/guidance/goal.ts";
import type { Trace } from "../../samples/guidance/trace.ts";
import { describe } from "../../values/print.ts";

export interface Task {
  readonly start: Attempt;
  readonly goal: Goal;
  readonly name: string;
}

/** Times that one outcome is pursued, each from another input, before it is given up. */
const MAX_PURSUITS = 4;
/** Outcomes, already seen elsewhere, that are tried again from one new input. */
const MAX_COMBINATIONS = 12;
const MAX_QUEUED = 200;
/** How often a comparison held in one run counts as news up to here. */
const MAX_TALLY = 6;

function nameOf({ seen, wanted, member }: Goal): string {
  return `${seen.point} ${wanted}${member === undefined ? "" : ` ${describe(member, 40)}`}`;
}

/** Which outcomes of which comparisons have been seen, and which are worth pursuing next. */
export class Agenda {
  private readonly seen = new Set<string>();
  private readonly pursuits = new Map<string, number>();
  private readonly pending = new Set<string>();
  /** Outcomes never seen, by how often they have been pursued. */
  private readonly unseen: Task[][] = Array.from({ length: MAX_PURSUITS }, () => []);
  /** Outcomes that have been seen, though not together with what an input has newly reached. */
  private readonly combinations: Task[] = [];
  private mostHeld = 0;

  /** Notes the outcomes in a trace. True if it shows anything that no earlier one did. */
  note(trace: Trace): boolean {
    const before = this.seen.size;
    const tallies = new Map<string, number>();
    let held = 0;
    for (const { point, outcome, how } of trace.all) {
      const name = `${point} ${outcome}`;
      const tally = (tallies.get(name) ?? 0) + 1;
      tallies.set(name, tally);
      const holds = outcome === "yes" && how !== "order";
      if (tally === 1) this.seen.add(name);
      else if (holds && tally <= MAX_TALLY) this.seen.add(`${name} x${tally}`);
      if (holds && tally === 1) held++;
    }
    const isRecord = held > this.mostHeld;
    this.mostHeld = Math.max(held, this.mostHeld);
    return isRecord || this.seen.size > before;
  }

  /** Queues what could be tried from an attempt. One that found news is a start for more. */
  offer(start: Attempt, isNews: boolean): void {
    const again: Task[] = [];
    const named = new Set<string>();
    for (const seen of start.trace.all) {
      // The keys of a table are costly to name, and most tables are the same in every run.
      if (!isNews && (seen.pass > 0 || seen.how === "member")) continue;
      for (const goal of goalsOf(seen)) {
        const name = nameOf(goal);
        if (named.has(name)) continue;
        named.add(name);
        const task = { start, goal, name };
        const queue = this.seen.has(name) ? undefined : this.unseen[this.pursuits.get(name) ?? 0];
        if (queue && !this.pending.has(name) && queue.length < MAX_QUEUED) {
          this.pending.add(name);
          queue.push(task);
        } else if (isNews && goal.wanted !== "no") again.push(task);
      }
    }
    this.combinations.push(...again.slice(-MAX_COMBINATIONS));
    this.combinations.splice(0, this.combinations.length - MAX_QUEUED);
  }

  /** The next outcome never seen that has been pursued fewer than `limit` times. */
  nextUnseen(limit = MAX_PURSUITS): Task | undefined {
    for (const queue of this.unseen.slice(0, limit)) {
      for (let task = queue.shift(); task; task = queue.shift()) {
        this.pending.delete(task.name);
        if (this.seen.has(task.name)) continue;
        this.pursuits.set(task.name, (this.pursuits.get(task.name) ?? 0) + 1);
        return task;
      }
    }
    return undefined;
  }

  /** The newest first: the latest input has come furthest. */
  nextCombination(): Task | undefined {
    return this.combinations.pop();
  }

  /** A lookup that finds its key leaves no trace, so the pursuit has to say so. */
  met(task: Task): void {
    this.seen.add(task.name);
  }
}
