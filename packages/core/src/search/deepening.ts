import { partsOf, replaced } from "../samples/parts.ts";
import { sizeOf } from "../samples/resize.ts";
import type { Slot } from "../samples/slots.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { continuations } from "./collection-moves.ts";
import { EDGE_KINDS, withEdges } from "./edges.ts";
import { Grid, sequencesIn } from "./enumeration.ts";
import { FoldStates } from "./fold-states.ts";
import { bulkOf, Frontier } from "./frontier.ts";
import type { Attempt, SearchSpace } from "./goal.ts";
import { neighboursOf } from "./neighbours.ts";
import type { Moves } from "./scalar-moves.ts";
import { costOf } from "./stopping-rule.ts";
import { Survey } from "./survey.ts";
import { byTurns, firstOf, mapped } from "./turns.ts";

/** What one run showed, for the second stage. */
export interface RunSummary extends Attempt {
  readonly arms: ReadonlySet<unknown>;
  readonly states: readonly Value[];
  readonly newBranch: boolean;
  readonly isNews: boolean;
  readonly steps: number;
  /** The parts of its input. */
  readonly bulk: number;
}

/** Runs in a row that may bring nothing: more for code that does more with its input. */
const PATIENCE = { least: 12, comparing: 40, collection: 60, perSite: 90, fold: 300, most: 700 };
/** So many steps use up as much patience as a run does. */
const STEPS_PER_RUN = 100;
/** An input of this bulk takes about as long to make and to validate as a run takes. */
const LARGE_INPUT = 24;
const MAX_COST = 6;
/** What the runs may cost together: those with every slot at an edge, and all where nothing is computed. */
const MAX_EDGE_COST = 150;
const MAX_IDLE_COST = 800;
/** Where a run takes more steps than this, fewer points of a grid's part are run. */
const STEPS_FOR_A_POINT = 25;
/** For one arm and one kind of edge: the runs that may look for the slots which keep the arm. */
const MAX_EDGE_RUNS = 7;
const MAX_ARM_INPUTS = 12;
/** The early inputs among which one of each shape is looked for. */
const MAX_SHAPES = 12;
/** The points of a grid that are run: of a whole space, of a part, and if nothing is compared. */
const GRID_POINTS = { whole: 20_000, part: 1500, plain: 256 };

/**
 * The second stage of a search, for a function whose results gra can compute. The first stage ends
 * when no branch is left; this one looks for the value at which a branch fails.
 */
export class Deepening {
  private readonly survey = new Survey();
  private readonly frontier = new Frontier(this.survey);
  private readonly folds = new FoldStates();
  private readonly armInputs: RunSummary[] = [];
  private readonly early: RunSummary[] = [];
  private last: RunSummary | undefined;
  private fruitless = 0;
  /** What the runs of this stage have cost. */
  private spent = 0;
  private runs = 0;
  private steps = 0;
  private hasCollection = false;
  private walksText = false;

  constructor(
    private readonly space: SearchSpace,
    /** How many times the usual effort is wanted. */
    private readonly scale: number,
  ) {}

  note(run: RunSummary): void {
    const { input, log, arms } = run;
    const isOpening = this.last === undefined;
    this.last = run;
    this.runs++;
    this.steps += run.steps;
    this.survey.note(log);
    if (this.early.length < MAX_SHAPES) this.early.push(run);
    if ((run.newBranch || isOpening) && this.armInputs.push(run) > MAX_ARM_INPUTS) {
      this.armInputs.shift();
    }
    const isNewState = this.folds.note(input, run.bulk, run.states) && this.hasSequence;
    const isKept = this.frontier.offer(run, run.isNews || isOpening, [...arms].at(-1));
    const cost = 1 + run.steps / STEPS_PER_RUN + (run.bulk / LARGE_INPUT) ** 2;
    this.spent += costOf(run.bulk, run.steps) ** 2;
    // A comparison that merely held more often than before is no sign of a fault nearby.
    const isProgress = run.newBranch || isNewState || (isKept && this.survey.computingSites > 0);
    this.fruitless = isProgress ? 0 : this.fruitless + Math.min(cost, MAX_COST);
  }

  /** A run whose outcome gra could not compute leads nowhere, and costs more than another. */
  noteInexact(steps: number): void {
    this.fruitless += 2 + steps / STEPS_PER_RUN;
  }

  /** Whether a fold may be over the input: a collection in it, or the characters of a string. */
  private get hasSequence(): boolean {
    return this.hasCollection || this.walksText;
  }

  private get patience(): number {
    const { least, comparing, collection, perSite, fold, most } = PATIENCE;
    const earned =
      perSite * this.survey.computingSites +
      (this.survey.comparesInput ? comparing : 0) +
      (this.hasCollection ? collection : 0) +
      (this.folds.count > 2 && this.hasSequence ? fold : 0);
    return this.scale * Math.min(least + earned, most);
  }

  private knownSlots(input: Value): Slot[] {
    return this.space.slotsOf(input).filter(({ path, value }) => path.length && !isUnknown(value));
  }

  /** Inputs to run, each in the light of those before it. Some break the contract, or are repeats. */
  *candidates(): Moves {
    this.spent = 0;
    this.keepShapes();
    this.walksText = this.survey.vocabulary.characters.length > 0;
    for (const start of [...this.armInputs]) {
      if (this.spent < this.scale * MAX_EDGE_COST) yield* this.edgesFrom(start);
    }
    this.fruitless = 0;
    for (const candidate of byTurns([this.neighbours(), this.continued()])) {
      const isDear = this.spent >= this.scale * MAX_IDLE_COST && this.survey.computingSites === 0;
      if (this.fruitless >= this.patience || isDear) return;
      yield candidate;
    }
  }

  /** A change needs something to work on: an item to copy, a child to nest. */
  private keepShapes(): void {
    const seen = new Set<string>();
    for (const attempt of this.early) {
      const before = seen.size;
      for (const slot of this.knownSlots(attempt.input)) {
        seen.add(slot.name.replace(/(?<=.) \d+/g, " *"));
        this.hasCollection ||= Boolean(sizeOf(slot));
      }
      if (seen.size > before) this.frontier.offer(attempt, true);
    }
  }

  /** Puts all slots at an edge at once. If the run then takes other arms, tries each half. */
  private *edgesFrom({ input, arms }: RunSummary): Moves {
    for (const kind of EDGE_KINDS) {
      const groups = [this.knownSlots(input).filter((slot) => kind(slot) !== undefined)];
      for (const group of groups) {
        if (group.length === 0 || groups.indexOf(group) >= MAX_EDGE_RUNS) break;
        const before = this.last;
        yield withEdges(input, group, kind);
        const { last } = this;
        const isKept = last !== before && [...arms].every((arm) => last?.arms.has(arm));
        const half = group.length >> 1;
        if (!isKept && half > 0) groups.push(group.slice(0, half), group.slice(half));
      }
    }
  }

  private *neighbours(): Moves {
    const { space, frontier } = this;
    for (let entry = frontier.next(); entry; entry = frontier.next()) {
      if (!entry.neighbours) {
        const other = space.drawing.dice.pick(frontier.entries) ?? entry;
        entry.neighbours = neighboursOf(space, entry.input, other.input, this.survey.vocabulary);
      }
      const step = entry.neighbours.next();
      entry.tries = step.done ? Infinity : entry.tries + 1;
      if (!step.done) yield step.value;
    }
  }

  /** Takes each new state of a fold one item further. */
  private *continued(): Moves {
    const { drawing } = this.space;
    for (let input = this.folds.next(); input !== undefined; input = this.folds.next()) {
      for (const slot of this.outerSequences(input)) {
        for (const longer of continuations(drawing, slot)) {
          if (longer !== undefined) yield replaced(input, slot.path, longer);
        }
      }
      for (const { path, value } of this.walksText ? this.knownSlots(input) : []) {
        if (typeof value !== "string") continue;
        for (const next of this.survey.vocabulary.characters)
          yield replaced(input, path, value + next);
      }
    }
  }

  private outerSequences(input: Value): Slot[] {
    const sequences = this.knownSlots(input).filter((slot) => sizeOf(slot) !== undefined);
    return sequences.filter(({ path }) => path.length === sequences[0]?.path.length);
  }

  /** Every input of a small space; of a larger one, an even spread around the best input. */
  enumeration(): Moves {
    const { survey, space, scale } = this;
    const { entries } = this.frontier;
    const best = entries.findLast(({ records }) => records > 0) ?? entries.at(-1);
    if (!best) return [];
    const { input } = best;
    const grid = new Grid(space.drawing, input, this.knownSlots(input));
    const compares = survey.comparesInput;
    const whole = scale * (compares ? GRID_POINTS.whole : GRID_POINTS.plain);
    if (grid.isWholeSpace && grid.size <= whole) return grid.points(whole);
    const [only, ...others] = this.outerSequences(input);
    const share = Math.min(1, (STEPS_FOR_A_POINT * this.runs) / this.steps);
    const part = Math.ceil(share * scale * GRID_POINTS.part);
    if (only && others.length === 0 && compares && partsOf(input)?.length === 1) {
      const sequences = firstOf(sequencesIn(space.drawing, only), part);
      return mapped(sequences, (one) => one && replaced(input, only.path, one));
    }
    if (!survey.hasOpenDistance || bulkOf(input) > LARGE_INPUT) return [];
    return grid.points(grid.isWholeSpace && grid.size < Infinity ? 3 * part : part);
  }
}
