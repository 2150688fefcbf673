import type { ArgumentSpace, Sample } from "../samples/arguments.ts";
import { Lore, type Pursuit, type Terrain } from "../samples/guidance/goal.ts";
import type { Compared } from "../samples/guidance/points.ts";
import { pursue } from "../samples/guidance/pursue.ts";
import { Trace } from "../samples/guidance/trace.ts";
import { partsOf } from "../samples/parts.ts";
import type { Slot } from "../samples/slots.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { Agenda, type Task } from "./agenda.ts";
import { atEdges } from "./edges.ts";
import { Focus, type Foothold } from "./focus.ts";
import { identityOf } from "./identity.ts";
import { mutated } from "./mutation.ts";
import { withoutExamples } from "./open-places.ts";
import { Patience } from "./patience.ts";
import { sampleFromSeed } from "./seeds.ts";

export interface SearchOptions {
  /** The most samples to give. */
  readonly budget: number;
  /** The arguments of calls in the project, with an Unknown for each that is no literal. */
  readonly seeds: readonly (readonly Value[])[];
}

/** What one run of a sample showed. */
export interface Lesson {
  readonly comparisons: readonly Compared[];
  readonly newBranch: boolean;
  readonly allReached: boolean;
  /** False if the run made no decision and drew nothing, so that another would be the same. */
  readonly varies?: boolean;
  /** The arms of branches that the run took, compared by identity. */
  readonly arms?: ReadonlySet<unknown>;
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
/** Strict sampling has more kinds of value to get through. */
const STRICT_PATIENCE = 5;

/** Chooses the samples of one arity of a function, each in the light of the runs before it. */
export class Search {
  private given = 0;
  private readonly patience: Patience;
  private readonly focus: Focus;
  private lastArms: ReadonlySet<unknown> | undefined;
  private isSteering = false;
  private allReached = false;
  private varies = false;
  private usedUp = false;
  /** Until a drawn sample is uncertain, a changed one that is has only strayed from the contract. */
  private drawsDoubtful = false;
  private readonly seeds: (readonly Value[])[];
  private readonly corpus: Value[] = [];
  private readonly agenda = new Agenda();
  private readonly tried = new Set<number>();
  private readonly terrain: Terrain;
  private readonly slots = new WeakMap<object, readonly Slot[]>();
  private readonly samples: Generator<Sample, void, Trace>;
  private lastTrace: Trace | undefined;
  private admitted: { list: Value; sample: Sample | undefined } | undefined;

  constructor(
    private readonly space: ArgumentSpace,
    private readonly options: SearchOptions,
  ) {
    this.seeds = options.seeds.slice(0, Math.ceil(options.budget * SEED_SHARE));
    this.patience = new Patience(options.budget * (space.sampler.strict ? STRICT_PATIENCE : 1));
    this.focus = new Focus(options.budget);
    this.terrain = {
      drawing: space.sampler.drawing("mixed"),
      lore: new Lore(),
      slotsOf: (list) => this.slotsOf(list),
      allows: (list) => this.admit(list) !== undefined,
    };
    this.samples = this.plan();
  }

  next(): Sample | undefined {
    if (this.given++ >= this.options.budget) return undefined;
    const step = this.samples.next(this.lastTrace ?? this.traceOf([]));
    this.lastTrace = undefined;
    return step.done ? undefined : step.value;
  }

  learn(sample: Sample, lesson: Lesson): void {
    const input = new Vector([...sample.args]);
    const trace = this.traceOf(lesson.comparisons, input);
    const isNews = this.agenda.note(trace) || lesson.newBranch;
    this.lastTrace = trace;
    this.lastArms = lesson.arms;
    if (lesson.arms) {
      this.focus.note(
        { input, trace },
        lesson.arms,
        this.isSteering,
        () => this.knownSlots(input).length,
      );
    }
    this.allReached = lesson.allReached;
    this.varies ||= lesson.varies ?? true;

    if (isNews && this.corpus.push(input) > MAX_CORPUS) this.corpus.shift();
    const isCloser = this.agenda.offer({ input, trace }, isNews);
    const { newBranch, allReached } = lesson;
    this.patience.note(sample.args, {
      newBranch,
      allReached,
      isNews,
      isCloser,
      varies: this.varies,
    });
  }

  private traceOf(comparisons: readonly Compared[], input: Value = null): Trace {
    return new Trace(comparisons, this.terrain.lore.points, input);
  }

  private slotsOf(list: Value): readonly Slot[] {
    if (!(list instanceof Vector)) return [];
    const known = this.slots.get(list);
    if (known) return known;
    const all = this.space.slotsOf(list);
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

  private isNew(sample: Sample): boolean {
    const before = this.tried.size;
    return this.tried.add(identityOf(sample.args)).size > before;
  }

  private *plan(): Generator<Sample, void, Trace> {
    for (let i = 0; i < OPENING_DRAWS; i++) {
      const sample = this.draw();
      if (sample && this.isNew(sample)) yield sample;
    }
    for (const seed of this.seeds) {
      const sample = sampleFromSeed(this.space, seed);
      if (sample && this.isNew(sample)) yield sample;
    }
    const { dice } = this.terrain.drawing;
    const { patience } = this;
    for (;;) {
      const pursues = patience.forPursuit && (!patience.forChance || dice.chance(PURSUIT_CHANCE));
      const task = pursues ? this.nextTask() : undefined;
      if (task) yield* this.follow(task);
      else if (!patience.forChance) {
        const foothold = this.focus.next();
        if (!foothold) return;
        yield* this.revisit(foothold);
      } else {
        const sample = this.byChance();
        patience.spendOnChance(sample ? 1 : Infinity);
        if (sample) yield sample;
      }
    }
  }

  private nextTask(): Task | undefined {
    const { agenda } = this;
    if (this.allReached) return agenda.nextUnseen(2);
    const first = agenda.nextUnseen(1);
    if (first) return first;
    const combines = this.terrain.drawing.dice.nextBoolean();
    return (
      (combines ? agenda.nextCombination() : undefined) ??
      agenda.nextUnseen() ??
      agenda.nextCombination()
    );
  }

  private *follow(task: Task): Generator<Sample, void, Trace> {
    const pursuit: Pursuit = pursue(this.terrain, task.start, task.goal);
    let step = pursuit.next();
    this.isSteering = true;
    while (!step.done) {
      const sample = this.admit(step.value);
      if (sample) this.isNew(sample);
      this.patience.spendOnPursuit();
      step = pursuit.next(sample ? yield sample : this.traceOf([]));
    }
    this.isSteering = false;
    if (!step.value) return;
    this.agenda.met(task.name);
    // A key that is now found leaves no trace, though its value is a new start.
    if (task.goal.seen.how === "member") this.agenda.offer(step.value, true);
  }

  private knownSlots(list: Value): Slot[] {
    return this.slotsOf(list).filter(({ path, value }) => path.length > 0 && !isUnknown(value));
  }

  private *revisit(foothold: Foothold): Generator<Sample, void, Trace> {
    const { drawing } = this.terrain;
    const { input } = foothold.start;
    const changed = foothold.choose(drawing.dice, this.knownSlots(input));
    const sample = this.admit(atEdges(drawing, input, changed));
    if (!sample || !this.isNew(sample)) return;
    yield sample;
    foothold.learn(changed, this.lastArms?.has(foothold.arm) === true);
  }

  private mutant(): Sample | undefined {
    const { drawing } = this.terrain;
    const { dice } = drawing;
    // Later entries have come further.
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
      const mutates = this.corpus.length > 0 && this.terrain.drawing.dice.nextBoolean();
      const sample = (mutates ? this.mutant() : undefined) ?? this.draw();
      if (sample && this.isNew(sample)) return sample;
      repeat = sample ?? repeat;
    }
    this.usedUp = true;
    return this.varies ? repeat : undefined;
  }
}
