import { magnitudeOf } from "../samples/magnitude.ts";
import { replaced } from "../samples/parts.ts";
import type { Value } from "../values/value.ts";
import {
  type Attempt,
  FRACTIONAL_MARGIN,
  type Goal,
  gapOf,
  isMet,
  type Pursuit,
  type SearchSpace,
} from "./goal.ts";
import { type Mutator, mutatorsOf } from "./mutators.ts";

// Closes the distance between two compared numbers by the secant method, one mutator at a time.

/** Mutators tried in one pursuit; the next pursuit of the same comparison starts with the others. */
const MAX_MUTATORS = 5;
const MAX_MOVES = 16;
/** Moves in a row that may bring the numbers no closer. */
const MAX_SETBACKS = 4;
/** Halvings in the search for the last level that the spec allows. */
const MAX_HALVINGS = 22;
/** A move that changed nothing is tried once more, this much further, for `quot` and `round`. */
const FLAT_STRIDE = 1024;
const CREEP_STRIDE = 16;
const LONG_COLLECTION = 300;
const MAX_COUNT = 20_000;
const MAX_PUT_OFF = 6;

interface Point {
  readonly level: number;
  readonly gap: number;
}

/** The input with a mutator at `to`, or as far toward it from `from` as the spec allows. */
function moved(space: SearchSpace, input: Value, mutator: Mutator, from: number, to: number) {
  const at = (level: number) => {
    const part = level === from ? undefined : mutator.valueAt(level);
    const next = part === undefined ? undefined : replaced(input, mutator.slot.path, part);
    return next !== undefined && space.allows(next) ? { level, input: next } : undefined;
  };
  const direction = Math.sign(to - from);
  const exact = at(to) ?? at(to + direction);
  if (exact) return exact;
  // If the smallest move is refused too, this mutator is at its end.
  let best = at(from + direction * (mutator.whole ? 1 : FRACTIONAL_MARGIN));
  let refused = to;
  for (let i = 0; best && i < MAX_HALVINGS && Math.abs(refused - best.level) > 1; i++) {
    const middle = Math.trunc((best.level + refused) / 2);
    const found = middle === best.level ? undefined : at(middle);
    if (found) best = found;
    else refused = middle;
  }
  return best;
}

/** The level to try next, given the levels so far, the latest last. */
function nextLevel(points: readonly Point[], { whole, sizes }: Mutator): number | undefined {
  const [before, last] = points.slice(-2);
  if (!before || !last) return undefined;
  const beyond = points.findLast((point) => point.gap * last.gap < 0);
  const slope = (last.gap - before.gap) / (last.level - before.level);
  const stride = last.level - before.level;
  // A curve, such as a square or a count of digits, makes the secant creep up from one side.
  const creeps = Math.abs(last.gap) > Math.abs(before.gap) / 2 && last.gap * before.gap > 0;
  let next =
    slope === 0 ? last.level + (sizes ? 2 : CREEP_STRIDE) * stride : last.level - last.gap / slope;
  if (beyond) {
    const low = Math.min(last.level, beyond.level);
    const high = Math.max(last.level, beyond.level);
    if (creeps || !(low < next && next < high)) {
      next = low > 0 && high > 64 * low ? Math.sqrt(low * high) : (low + high) / 2;
    }
  } else if (creeps && !sizes && points.length > 2 && (next - last.level) * stride > 0) {
    next = last.level + Math.max((next - last.level) / stride, CREEP_STRIDE) * stride;
  }
  if (!whole) return next;
  const rounded = Math.round(next);
  return rounded === last.level ? rounded + Math.sign(next - rounded) : rounded;
}

function firstLevel(mutator: Mutator, { seen }: Goal, gap: number): number {
  const isRight =
    mutator.level === magnitudeOf(seen.right) && mutator.level !== magnitudeOf(seen.left);
  const step = isRight ? gap : -gap;
  if (!mutator.whole) return mutator.level + step;
  const isOperand = isRight || mutator.level === magnitudeOf(seen.left);
  // A size is costly to change much, so it is first asked whether it matters at all.
  const isChance = mutator.level <= 1 && step > LONG_COLLECTION;
  if (mutator.sizes && (!isOperand || isChance)) return mutator.level + Math.max(mutator.level, 1);
  return mutator.level + Math.sign(step) * Math.ceil(Math.abs(step));
}

class Descent {
  private best: Attempt;
  private gap: number;

  constructor(
    private readonly space: SearchSpace,
    private readonly start: Attempt,
    private readonly goal: Goal,
    gap: number,
    /** Set when this descent only repairs an earlier test that the given mutator made fail. */
    private readonly upsetBy?: Mutator,
  ) {
    this.best = start;
    this.gap = gap;
  }

  /** By a mutator's name: how often moving it did nothing for this comparison. */
  private idleMoves(): Map<string, number> {
    const { idleMutators } = this.space.state;
    const { point } = this.goal.seen;
    const moves = idleMutators.get(point) ?? new Map<string, number>();
    idleMutators.set(point, moves);
    return moves;
  }

  /** Mutators that read what was compared come first, and those that did nothing before come last. */
  private nextMutator(used: ReadonlySet<string>): Mutator | undefined {
    const { space, goal, upsetBy } = this;
    const seen = this.best.log.again(goal.seen) ?? goal.seen;
    const operands = [magnitudeOf(seen.left), magnitudeOf(seen.right)];
    const idle = this.idleMoves();
    const rank = (mutator: Mutator) =>
      3 * (idle.get(mutator.name) ?? 0) +
      (operands.includes(mutator.level) ? 0 : 2) +
      (mutator.sizes ? 1 : 0) +
      (mutator.name === upsetBy?.name ? 4 : 0);
    const slots = space.drawing.dice.shuffled(space.slotsOf(this.best.input));
    let best: Mutator | undefined;
    for (const slot of slots) {
      for (const mutator of mutatorsOf(space.drawing, slot)) {
        if (!used.has(mutator.name) && (!best || rank(mutator) < rank(best))) best = mutator;
      }
    }
    return best;
  }

  *run(): Pursuit {
    const used = new Set<string>();
    while (used.size < (this.upsetBy ? 2 : MAX_MUTATORS)) {
      const mutator = this.nextMutator(used);
      if (!mutator) break;
      used.add(mutator.name);
      const met = yield* this.follow(mutator);
      if (met) return met;
    }
    return undefined;
  }

  /** Runs an input. If it no longer gets to the comparison, mends the test that it fails instead. */
  private *reach(input: Value, mutator: Mutator): Generator<Value, Attempt, Attempt["log"]> {
    const attempt = { input, log: yield input };
    if (this.upsetBy || attempt.log.again(this.goal.seen)) return attempt;
    // The run turned away at the last test that came out differently.
    const { all } = this.start.log;
    for (const earlier of all.slice(0, all.indexOf(this.goal.seen)).reverse()) {
      const seen = attempt.log.again(earlier);
      if (!seen || seen.outcome === earlier.outcome) continue;
      const goal = { seen, wanted: earlier.outcome };
      const gap = gapOf(seen, goal);
      if (gap === undefined) break;
      return (yield* new Descent(this.space, attempt, goal, gap, mutator).run()) ?? attempt;
    }
    return attempt;
  }

  /** For `(> (reduce + xs) 9000)`, larger items are tried before a long, costly `xs`. */
  private putsOff(mutator: Mutator, size: number, { log }: Attempt, to = 0): boolean {
    const { putOff } = this.space.state;
    const { left, right } = log.again(this.goal.seen) ?? this.goal.seen;
    const isCount = size === left || size === right;
    const isLong = mutator.sizes && typeof mutator.slot.value !== "string" && to > LONG_COLLECTION;
    const { point } = this.goal.seen;
    const times = putOff.get(point) ?? 0;
    if (!isLong || (isCount && to < MAX_COUNT) || times >= MAX_PUT_OFF) return false;
    putOff.set(point, times + 1);
    return true;
  }

  private *follow(mutator: Mutator): Pursuit {
    const { space, goal } = this;
    const { input } = this.best;
    const origin = { level: mutator.level, gap: this.gap };
    const points: Point[] = [origin];
    const tried = new Set([mutator.level]);
    let to: number | undefined = firstLevel(mutator, goal, this.gap);
    let setbacks = 0;
    for (let moves = 0; to !== undefined && moves < MAX_MOVES && setbacks < MAX_SETBACKS; moves++) {
      const from: number = points.at(-1)?.level ?? mutator.level;
      const next: ReturnType<typeof moved> =
        moved(space, input, mutator, from, to) ??
        (moves === 0 ? moved(space, input, mutator, from, 2 * from - to) : undefined);
      if (!next || tried.has(next.level)) break;
      tried.add(next.level);
      const attempt: Attempt = yield* this.reach(next.input, mutator);
      if (isMet(goal, this.start.log, attempt.log)) return attempt;
      const gap = gapOf(attempt.log.again(goal.seen), goal);
      if (gap === undefined) {
        // A test that reports no comparison, such as `even?`, may pass the next level.
        const beside: number = next.level + Math.sign(next.level - from);
        to = ++setbacks === 1 ? beside : Math.trunc((from + next.level) / 2);
      } else if (gap === origin.gap && points.length === 1) {
        const doubled = 2 * Math.max(from, 1);
        if (moves > 0 || this.upsetBy || (mutator.sizes && next.level >= doubled)) break;
        const stride = Math.max(
          Math.abs(next.level - from) * FLAT_STRIDE,
          Math.trunc(Math.abs(from) / 4),
        );
        to = mutator.sizes ? doubled : from + Math.sign(next.level - from) * stride;
      } else {
        points.push({ level: next.level, gap });
        const closer = Math.abs(gap) < Math.abs(this.gap);
        if (closer) [this.best, this.gap] = [attempt, gap];
        setbacks = closer ? 0 : setbacks + 1;
        to = nextLevel(points, mutator);
        if (this.putsOff(mutator, next.level, attempt, to)) break;
      }
    }
    if (points.length === 1) {
      const idle = this.idleMoves();
      idle.set(mutator.name, (idle.get(mutator.name) ?? 0) + 1);
    }
    return undefined;
  }
}

export function* descend(space: SearchSpace, start: Attempt, goal: Goal): Pursuit {
  const gap = gapOf(goal.seen, goal);
  return gap === undefined ? undefined : yield* new Descent(space, start, goal, gap).run();
}
