import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import type { Compared } from "../samples/comparisons.ts";
import { partsOf } from "../samples/parts.ts";
import type { Slot } from "../samples/slots.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { Agenda, type QueuedGoal } from "./agenda.ts";
import { ComparisonLog } from "./comparison-log.ts";
import { Deepening } from "./deepening.ts";
import { atEdges } from "./edges.ts";
import { type ArmEntry, Focus } from "./focus.ts";
import { bulkOf } from "./frontier.ts";
import { type Pursuit, type SearchSpace, SearchState } from "./goal.ts";
import { identityOf } from "./identity.ts";
import { mutated } from "./mutation.ts";
import { withoutExamples } from "./open-places.ts";
import { pursue } from "./pursue.ts";
import { sampleFromSeed } from "./seeds.ts";
import { costOf, StoppingRule, scaleOf } from "./stopping-rule.ts";

export interface SearchOptions {
  /** The most samples to give. */
  readonly budget: number;
  /** The arguments of calls in the project, with an Unknown for each that is no literal. */
  readonly seeds: readonly (readonly Value[])[];
}

/** What one run of a sample showed. */
export interface Feedback {
  readonly comparisons: readonly Compared[];
  readonly newBranch: boolean;
  readonly allReached: boolean;
  /** False if the run made no decision and drew nothing, so that another would be the same. */
  readonly varies?: boolean;
  /** The arms of branches that the run took, compared by identity. */
  readonly arms?: ReadonlySet<unknown>;
  /** Whether the run gave a known result or failed, with nothing decided or drawn on the way. */
  readonly isExact?: boolean;
  /** Whether the result was unknown, or drawn from a callee's spec. */
  readonly isOpaque?: boolean;
  /** The tests of unknown values that the run decided. */
  readonly decisions?: number;
  /** Whether it drew the result of a callee, or used chance. */
  readonly drew?: boolean;
  readonly steps?: number;
  /** The last state of each fold. */
  readonly states?: readonly Value[];
}

/** Samples drawn from the specs alone before any is steered. */
const OPENING_DRAWS = 4;
/** The share of the budget that seeds may take. */
const SEED_SHARE = 0.15;
/** How often a turn goes to a comparison that awaits pursuit, rather than to chance. */
const PURSUIT_CHANCE = 0.8;
/** Draws in a row that may repeat an earlier sample before the space counts as used up. */
const MAX_REPEATS = 30;
/** How often a mutation puts many places at an edge, and what share of them. */
const EDGES_CHANCE = 0.4;
const MAX_CORPUS = 64;
const MAX_LOGS = 1000;
/** Strict sampling has more kinds of value to get through. */
const STRICT_FACTOR = 5;
/** The share of its runs that must be exact for a function to get the second stage. */
const EXACT_SHARE = 0.5;
/** Candidates in a row that may be repeats or break the contract. */
const MAX_REFUSED = 400;

/** Chooses the samples of one arity of a function, each in the light of the runs before it. */
export class Search {
  private given = 0;
  private exactRuns = 0;
  private runs = 0;
  private readonly deepening: Deepening;
  private readonly stopping: StoppingRule;
  private readonly focus: Focus;
  private lastCost = 1;
  private lastArms: ReadonlySet<unknown> | undefined;
  private isSteering = false;
  private allReached = false;
  private varies = false;
  private usedUp = false;
  /** Whether plain draws can be uncertain. If not, an uncertain mutant is dropped. */
  private drawsDoubtful = false;
  private readonly seeds: (readonly Value[])[];
  private readonly corpus: Value[] = [];
  private readonly agenda = new Agenda();
  private readonly tried = new Set<number>();
  /** By the identity of a sample whose run cannot vary, so that no pursuit runs it again. */
  private readonly logs = new Map<number, ComparisonLog>();
  private readonly inputs: SearchSpace;
  private readonly slots = new WeakMap<object, readonly Slot[]>();
  private samples: Generator<Sample, void, ComparisonLog>;
  private lastLog: ComparisonLog | undefined;
  private hashed: { args: readonly Value[]; identity: number } | undefined;
  private admitted: { list: Value; sample: Sample | undefined } | undefined;

  constructor(
    private readonly space: ArgumentSpace,
    private readonly options: SearchOptions,
  ) {
    this.seeds = options.seeds.slice(0, Math.ceil(options.budget * SEED_SHARE));
    this.stopping = new StoppingRule(options.budget, space.sampler.strict ? STRICT_FACTOR : 1);
    this.focus = new Focus(options.budget);
    this.inputs = {
      drawing: space.sampler.drawing("mixed"),
      state: new SearchState(),
      slotsOf: (list) => this.slotsOf(list),
      allows: (list) => this.admit(list) !== undefined,
    };
    this.deepening = new Deepening(this.inputs, scaleOf(options.budget));
    this.samples = this.plan();
  }

  /** Whether gra can compute the function's results, so that a rare input may show a fault. */
  get computes(): boolean {
    return this.exactRuns > 1 && this.exactRuns >= EXACT_SHARE * this.runs;
  }

  /** Ends the first stage. From here on `next` looks for rare values, and the budget starts anew. */
  deepen(budget: number): void {
    this.given = this.options.budget - budget;
    this.isSteering = false;
    this.samples = this.deepPlan();
  }

  /** The last stage, which learns nothing from its runs. */
  *enumerate(): Generator<Sample> {
    for (const list of this.deepening.enumeration()) {
      const sample = this.admitNew(list);
      if (sample) yield sample;
    }
  }

  next(): Sample | undefined {
    if (this.given++ >= this.options.budget) return undefined;
    const step = this.samples.next(this.lastLog ?? this.logOf([]));
    this.lastLog = undefined;
    return step.done ? undefined : step.value;
  }

  learn(sample: Sample, feedback: Feedback): void {
    const input = new Vector([...sample.args]);
    const log = this.logOf(feedback.comparisons, input);
    const isNews = this.agenda.note(log) || feedback.newBranch;
    this.lastLog = log;
    if (feedback.varies === false && this.logs.size < MAX_LOGS)
      this.logs.set(this.identityOf(sample), log);
    this.lastArms = feedback.arms;
    if (feedback.arms) {
      this.focus.note(
        { input, log },
        feedback.arms,
        this.isSteering,
        () => this.knownSlots(input).length,
      );
    }
    this.allReached = feedback.allReached;
    this.varies ||= feedback.varies ?? true;

    if (isNews && this.corpus.push(input) > MAX_CORPUS) this.corpus.shift();
    const isCloser = this.agenda.offer({ input, log }, isNews);
    const { newBranch, allReached, arms = new Set(), states = [], steps = 0 } = feedback;
    this.runs++;
    const bulk = bulkOf(input);
    this.lastCost = costOf(bulk, steps);
    if (feedback.isExact) {
      this.exactRuns++;
      this.deepening.note({ input, log, arms, states, newBranch, isNews, steps, bulk });
    } else this.deepening.noteInexact(steps);
    this.stopping.note(sample.args, {
      newBranch,
      allReached,
      isNews,
      isCloser,
      isOpaque: feedback.isOpaque === true,
      decisions: feedback.drew ? Infinity : (feedback.decisions ?? 0),
    });
  }

  private logOf(comparisons: readonly Compared[], input: Value = null): ComparisonLog {
    return new ComparisonLog(comparisons, this.inputs.state.points, input);
  }

  private slotsOf(list: Value): readonly Slot[] {
    if (!(list instanceof Vector)) return [];
    const known = this.slots.get(list);
    if (known) return known;
    const all = this.space.slotsOf(list, true);
    const slots = this.space.sampler.strict ? all : withoutExamples(all);
    this.slots.set(list, slots);
    return slots;
  }

  private admit(list: Value): Sample | undefined {
    if (this.admitted?.list !== list) {
      const args = list instanceof Vector ? partsOf(list) : undefined;
      const sample = args && this.space.admit(args);
      this.admitted = { list, sample: sample?.certain || this.drawsDoubtful ? sample : undefined };
    }
    return this.admitted.sample;
  }

  private draw(): Sample | undefined {
    const sample = this.space.draw();
    this.drawsDoubtful ||= sample?.certain === false;
    return sample;
  }

  private identityOf({ args }: Sample): number {
    if (this.hashed?.args !== args) this.hashed = { args, identity: identityOf(args) };
    return this.hashed.identity;
  }

  private isNew(sample: Sample): boolean {
    const before = this.tried.size;
    return this.tried.add(this.identityOf(sample)).size > before;
  }

  private admitNew(list: Value | undefined): Sample | undefined {
    const args = list === undefined ? undefined : partsOf(list);
    if (list === undefined || !args || !this.isNew({ args, certain: true })) return undefined;
    return this.admit(list);
  }

  /** What a candidate newly compares is pursued as in the first stage. */
  private *deepPlan(): Generator<Sample, void, ComparisonLog> {
    let refused = 0;
    for (const list of this.deepening.candidates()) {
      const sample = this.admitNew(list);
      refused = sample ? 0 : refused + 1;
      if (refused > MAX_REFUSED) return;
      if (!sample) continue;
      yield sample;
      const task = this.stopping.forPursuit ? this.agenda.nextUnseen() : undefined;
      if (task) yield* this.follow(task);
    }
  }

  private *plan(): Generator<Sample, void, ComparisonLog> {
    for (let i = 0; i < OPENING_DRAWS; i++) {
      const sample = this.draw();
      if (sample && this.isNew(sample)) yield sample;
    }
    for (const seed of this.seeds) {
      const sample = sampleFromSeed(this.space, seed);
      if (sample && this.isNew(sample)) yield sample;
    }
    const { dice } = this.inputs.drawing;
    const { stopping } = this;
    for (;;) {
      const pursues = stopping.forPursuit && (!stopping.forChance || dice.chance(PURSUIT_CHANCE));
      const task = pursues ? this.nextTask() : undefined;
      if (task) yield* this.follow(task);
      else if (!stopping.forChance) {
        const entry = this.focus.next(this.lastCost);
        if (!entry) return;
        yield* this.revisit(entry);
      } else {
        const sample = this.byChance();
        stopping.spendOnChance(sample ? 1 : Infinity);
        if (sample) yield sample;
      }
    }
  }

  private nextTask(): QueuedGoal | undefined {
    const { agenda } = this;
    if (this.allReached) return agenda.nextUnseen(2);
    const first = agenda.nextUnseen(1);
    if (first) return first;
    const combines = this.inputs.drawing.dice.nextBoolean();
    return (
      (combines ? agenda.nextCombination() : undefined) ??
      agenda.nextUnseen() ??
      agenda.nextCombination()
    );
  }

  private *follow(task: QueuedGoal): Generator<Sample, void, ComparisonLog> {
    const pursuit: Pursuit = pursue(this.inputs, task.start, task.goal);
    let step = pursuit.next();
    this.isSteering = true;
    while (!step.done) {
      const sample = this.admit(step.value);
      const known = sample && !this.isNew(sample) && this.logs.get(this.identityOf(sample));
      // A size or a depth that is out of reach can only be neared by larger inputs.
      this.stopping.spendOnPursuit(task.goal.seen.how === "order" ? 1 : this.lastCost);
      step = pursuit.next(known || (sample ? yield sample : this.logOf([])));
    }
    this.isSteering = false;
    if (!step.value) return;
    this.agenda.met(task.name);
    // A key that is now found leaves no log, though its value is a new start.
    if (task.goal.seen.how === "member") this.agenda.offer(step.value, true);
  }

  private knownSlots(list: Value): Slot[] {
    return this.slotsOf(list).filter(({ path, value }) => path.length > 0 && !isUnknown(value));
  }

  private *revisit(entry: ArmEntry): Generator<Sample, void, ComparisonLog> {
    const { drawing } = this.inputs;
    const { input } = entry.start;
    const changed = entry.choose(drawing.dice, this.knownSlots(input));
    const sample = this.admit(atEdges(drawing, input, changed));
    if (!sample || !this.isNew(sample)) return;
    yield sample;
    entry.learn(changed, this.lastArms?.has(entry.arm) === true);
  }

  private mutant(): Sample | undefined {
    const { drawing } = this.inputs;
    const { dice } = drawing;
    // Later entries of the corpus reach deeper code, so they are picked more often.
    const last = this.corpus.length - 1;
    let list = this.corpus[Math.max(dice.nextInt(0, last), dice.nextInt(0, last))];
    if (list !== undefined && dice.chance(EDGES_CHANCE)) {
      const some = this.knownSlots(list).filter(() => dice.chance(EDGES_CHANCE));
      if (some.length > 1) return this.admit(atEdges(drawing, list, some));
    }
    for (let times = dice.pick([1, 1, 1, 2, 3]); times > 0 && list !== undefined; times--) {
      list = mutated(drawing, list, this.slotsOf(list));
    }
    return list === undefined ? undefined : this.admit(list);
  }

  /** A sample not given before; once there is none, a repeat if its run may go another way. */
  private byChance(): Sample | undefined {
    let repeat: Sample | undefined;
    for (let i = 0; i < (this.usedUp && this.varies ? 2 : MAX_REPEATS); i++) {
      const mutates = this.corpus.length > 0 && this.inputs.drawing.dice.nextBoolean();
      const sample = (mutates ? this.mutant() : undefined) ?? this.draw();
      if (sample && this.isNew(sample)) return sample;
      repeat = sample ?? repeat;
    }
    this.usedUp = true;
    return this.varies ? repeat : undefined;
  }
}
