import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { within as inRun, Run, run, spend } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import { Dice } from "./dice.ts";
import { drawSpec } from "./draw.ts";
import type { Drawing, SizeBias, Solver, Wanted } from "./drawing.ts";
import { KeyReads } from "./key-reads.ts";
import { Literals } from "./literals.ts";
import { twinOf, withNewCells } from "./parts.ts";
import { undrawable } from "./stand-in.ts";
import { verdictOn } from "./verdict.ts";

export interface SamplerOptions {
  readonly seed: number;
  readonly strict: boolean;
  /** The constants in the function's body. */
  readonly literals: readonly Value[];
  /** The search lies above this layer, and lends it the means to satisfy a predicate. */
  readonly newSolver: () => Solver;
}

/** Parts in one sample: past the first number the rest is small, and past the second Unknown. */
const USUAL_PARTS = 70;
const MAX_PARTS = 2500;
/** Times that a spec may stand inside itself, before it is kept small, and before it is Unknown. */
const USUAL_RECURSION = 2;
const MAX_RECURSION = 4;
const MAX_DEPTH = 60;
/** Steps for all the results that are drawn for the callees of one function. */
const DRAWING_STEPS = 5_000_000;
const DRAW_TRIES = 6;
/** Once a value has had so many parts, most of what no run has read is kept small. */
const LARGE_PARTS = 40;
const SMALL_CHANCE = 0.85;
/** The small values that are drawn of one spec. After that they are used again. */
const SMALL_VALUES = 3;
const ANYTHING: Wanted = { kind: Kind.any };

function noValues(_spec: Spec): Value[] {
  return [];
}

function noDraws(_spec: Spec): Map<string, Value | undefined> {
  return new Map();
}

/** How far the drawing of one value has come. */
interface DrawingProgress {
  parts: number;
  /** The specs that are being drawn from, outermost first. */
  readonly open: Spec[];
  /** How many of the open specs are unread, or nested in themselves `USUAL_RECURSION` times. */
  deep: number;
}

class OpenDrawing implements Drawing {
  readonly strict: boolean;
  readonly literals: Literals;
  readonly reads: KeyReads | undefined;
  readonly newSolver: () => Solver;

  constructor(
    private readonly sampler: Sampler,
    readonly dice: Dice,
    readonly bias: SizeBias,
    private readonly progress: DrawingProgress = { parts: 0, open: [], deep: 0 },
  ) {
    this.strict = sampler.strict;
    this.literals = sampler.literals;
    this.reads = sampler.strict ? undefined : sampler.reads;
    this.newSolver = sampler.newSolver;
  }

  get crowded(): boolean {
    return this.progress.parts > USUAL_PARTS || this.progress.deep > 0;
  }

  get mixed(): Drawing {
    return this.bias === "mixed"
      ? this
      : new OpenDrawing(this.sampler, this.dice, "mixed", this.progress);
  }

  partUnder(key: Value, spec: Spec): Value | undefined {
    const { reads, bias, progress, dice } = this;
    const isSmall = bias === "mixed" && reads?.isNeglected(key) && dice.chance(SMALL_CHANCE);
    if (!isSmall) return this.part(spec);
    const earlier = this.memo(noValues, spec);
    if (earlier.length >= SMALL_VALUES) return twinOf(dice.pick(earlier) ?? null);
    progress.deep++;
    try {
      const value = this.part(spec);
      if (value !== undefined) earlier.push(value);
      return value;
    } finally {
      progress.deep--;
    }
  }

  part(spec: Spec, wanted = ANYTHING): Value | undefined {
    const { progress } = this;
    const { open } = progress;
    // A part that is drawn alone, as for a mutation, gets the full allowance of parts.
    if (open.length === 0) progress.parts = 0;
    run.steps--;
    let recursion = 0;
    for (const outer of open) if (outer === spec) recursion++;
    if (++progress.parts > MAX_PARTS || recursion >= MAX_RECURSION || open.length > MAX_DEPTH) {
      run.limit ??= "the limit on the size of a sample";
      const kind = this.memo(kindOfSpec, spec) & wanted.kind;
      return kind === 0 ? undefined : undrawable(spec, kind);
    }
    if (progress.parts === LARGE_PARTS && this.reads) this.reads.isLarge = true;
    const deep = Number(recursion >= USUAL_RECURSION);
    open.push(spec);
    progress.deep += deep;
    try {
      return drawSpec(this, spec, wanted);
    } finally {
      open.pop();
      progress.deep -= deep;
    }
  }

  memo<K extends object, T>(make: (key: K) => T, key: K): T {
    return this.sampler.memo(make, key);
  }
}

/**
 * Draws values from specs. What it learns about a spec it keeps to itself, so that the samples of
 * one function never depend on those of another.
 */
export class Sampler {
  readonly dice: Dice;
  readonly strict: boolean;
  readonly literals: Literals;
  readonly newSolver: () => Solver;
  readonly reads = new KeyReads();
  private steps = DRAWING_STEPS;
  private readonly memos = new Map<unknown, Map<object, unknown>>();

  constructor({ seed, strict, literals, newSolver }: SamplerOptions) {
    this.newSolver = newSolver;
    this.dice = new Dice(seed);
    this.strict = strict;
    this.literals = new Literals(literals);
  }

  drawing(bias: SizeBias, dice = this.dice): Drawing {
    return new OpenDrawing(this, dice, bias);
  }

  /** A value of these kinds that the spec does not refuse. A `seed` makes the draw repeatable. */
  draw(spec: Spec, within: Kind = Kind.any, seed?: number): Value | undefined {
    if (seed === undefined) return this.drawWith(this.dice, spec, within);
    // What is drawn depends on the keys that have been read, so a replay needs the value itself.
    const [draws, key] = [this.memo(noDraws, spec), `${seed} ${within}`];
    if (!draws.has(key)) draws.set(key, this.drawWith(new Dice(seed), spec, within));
    const value = draws.get(key);
    return value && withNewCells(value);
  }

  private drawWith(dice: Dice, spec: Spec, within: Kind): Value | undefined {
    const drawing = this.drawing("mixed", dice);
    // What is learnt about a spec must not depend on how many steps the caller has left.
    const own = new Run(run.world, DRAWING_STEPS);
    own.steps = this.steps;
    try {
      return inRun(own, () => {
        for (let i = 0; i < DRAW_TRIES; i++) {
          spend(0);
          const value = drawing.part(spec, { kind: within });
          if (value !== undefined && verdictOn(spec, value) !== "invalid") return value;
        }
        return undefined;
      });
    } finally {
      this.steps = own.steps;
    }
  }

  memo<K extends object, T>(make: (key: K) => T, key: K): T {
    let results = this.memos.get(make);
    if (!results) {
      results = new Map();
      this.memos.set(make, results);
    }
    if (!results.has(key)) results.set(key, make(key));
    // Only `make` has put anything in its own table.
    return results.get(key) as T;
  }
}
