import type { Value } from "../../values/value.ts";
import { magnitudeOf } from "../magnitude.ts";
import { replaced } from "../parts.ts";
import { type Dial, dialsOf } from "./dials.ts";
import {
  type Attempt,
  FRACTIONAL_MARGIN,
  type Goal,
  gapOf,
  isMet,
  type Pursuit,
  type Terrain,
} from "./goal.ts";

// Closes the distance between two compared numbers by the secant method, one dial at a time.

/** Dials turned in one pursuit; the next pursuit of the same comparison starts with the others. */
const MAX_DIALS = 5;
const MAX_TURNS = 16;
/** Turns in a row that may bring the numbers no closer. */
const MAX_SETBACKS = 4;
/** Halvings in the search for the last reading that the spec allows. */
const MAX_HALVINGS = 22;
/** A turn that changed nothing is tried once more, this much further, for `quot` and `round`. */
const FLAT_STRIDE = 1024;
const CREEP_STRIDE = 16;
const LONG_COLLECTION = 300;
const MAX_COUNT = 20_000;
const MAX_PUT_OFF = 6;

interface Point {
  readonly reading: number;
  readonly gap: number;
}

/** The input with a dial at `to`, or as far toward it from `from` as the spec allows. */
function turned(terrain: Terrain, input: Value, dial: Dial, from: number, to: number) {
  const at = (reading: number) => {
    const part = reading === from ? undefined : dial.turn(reading);
    const next = part === undefined ? undefined : replaced(input, dial.slot.path, part);
    return next !== undefined && terrain.allows(next) ? { reading, input: next } : undefined;
  };
  const direction = Math.sign(to - from);
  const exact = at(to) ?? at(to + direction);
  if (exact) return exact;
  // If the smallest turn is refused too, this dial is at its end.
  let best = at(from + direction * (dial.whole ? 1 : FRACTIONAL_MARGIN));
  let refused = to;
  for (let i = 0; best && i < MAX_HALVINGS && Math.abs(refused - best.reading) > 1; i++) {
    const middle = Math.trunc((best.reading + refused) / 2);
    const found = middle === best.reading ? undefined : at(middle);
    if (found) best = found;
    else refused = middle;
  }
  return best;
}

/** Where to turn next, given the readings so far, the latest last. */
function nextReading(points: readonly Point[], { whole, sizes }: Dial): number | undefined {
  const [before, last] = points.slice(-2);
  if (!before || !last) return undefined;
  const beyond = points.findLast((point) => point.gap * last.gap < 0);
  const slope = (last.gap - before.gap) / (last.reading - before.reading);
  const stride = last.reading - before.reading;
  // A curve, such as a square or a count of digits, makes the secant creep up from one side.
  const creeps = Math.abs(last.gap) > Math.abs(before.gap) / 2 && last.gap * before.gap > 0;
  let next =
    slope === 0
      ? last.reading + (sizes ? 2 : CREEP_STRIDE) * stride
      : last.reading - last.gap / slope;
  if (beyond) {
    const low = Math.min(last.reading, beyond.reading);
    const high = Math.max(last.reading, beyond.reading);
    if (creeps || !(low < next && next < high)) {
      next = low > 0 && high > 64 * low ? Math.sqrt(low * high) : (low + high) / 2;
    }
  } else if (creeps && !sizes && points.length > 2 && (next - last.reading) * stride > 0) {
    next = last.reading + Math.max((next - last.reading) / stride, CREEP_STRIDE) * stride;
  }
  if (!whole) return next;
  const rounded = Math.round(next);
  return rounded === last.reading ? rounded + Math.sign(next - rounded) : rounded;
}

function firstReading(dial: Dial, { seen }: Goal, gap: number): number {
  const isRight =
    dial.reading === magnitudeOf(seen.right) && dial.reading !== magnitudeOf(seen.left);
  const step = isRight ? gap : -gap;
  if (!dial.whole) return dial.reading + step;
  const isOperand = isRight || dial.reading === magnitudeOf(seen.left);
  // A size is costly to turn far, so it is first asked whether it matters at all.
  const isChance = dial.reading <= 1 && step > LONG_COLLECTION;
  if (dial.sizes && (!isOperand || isChance)) return dial.reading + Math.max(dial.reading, 1);
  return dial.reading + Math.sign(step) * Math.ceil(Math.abs(step));
}

class Descent {
  private best: Attempt;
  private gap: number;

  constructor(
    private readonly terrain: Terrain,
    private readonly start: Attempt,
    private readonly goal: Goal,
    gap: number,
    /** Set when this descent only restores what turning that dial has upset. */
    private readonly upsetBy?: Dial,
  ) {
    this.best = start;
    this.gap = gap;
  }

  /** By a dial's name: how often turning it did nothing for this comparison. */
  private idleTurns(): Map<string, number> {
    const { idleDials } = this.terrain.lore;
    const { point } = this.goal.seen;
    const turns = idleDials.get(point) ?? new Map<string, number>();
    idleDials.set(point, turns);
    return turns;
  }

  /** Dials that read what was compared come first, and those that did nothing before come last. */
  private nextDial(used: ReadonlySet<string>): Dial | undefined {
    const { terrain, goal, upsetBy } = this;
    const seen = this.best.trace.again(goal.seen) ?? goal.seen;
    const operands = [magnitudeOf(seen.left), magnitudeOf(seen.right)];
    const idle = this.idleTurns();
    const rank = (dial: Dial) =>
      3 * (idle.get(dial.name) ?? 0) +
      (operands.includes(dial.reading) ? 0 : 2) +
      (dial.sizes ? 1 : 0) +
      (dial.name === upsetBy?.name ? 4 : 0);
    const slots = terrain.drawing.dice.shuffled(terrain.slotsOf(this.best.input));
    let best: Dial | undefined;
    for (const slot of slots) {
      for (const dial of dialsOf(terrain.drawing, slot)) {
        if (!used.has(dial.name) && (!best || rank(dial) < rank(best))) best = dial;
      }
    }
    return best;
  }

  *run(): Pursuit {
    const used = new Set<string>();
    while (used.size < (this.upsetBy ? 2 : MAX_DIALS)) {
      const dial = this.nextDial(used);
      if (!dial) break;
      used.add(dial.name);
      const met = yield* this.turn(dial);
      if (met) return met;
    }
    return undefined;
  }

  /** Runs an input. If it no longer gets to the comparison, mends the test that it fails instead. */
  private *reach(input: Value, dial: Dial): Generator<Value, Attempt, Attempt["trace"]> {
    const attempt = { input, trace: yield input };
    if (this.upsetBy || attempt.trace.again(this.goal.seen)) return attempt;
    // The run turned away at the last test that came out differently.
    const { all } = this.start.trace;
    for (const earlier of all.slice(0, all.indexOf(this.goal.seen)).reverse()) {
      const seen = attempt.trace.again(earlier);
      if (!seen || seen.outcome === earlier.outcome) continue;
      const goal = { seen, wanted: earlier.outcome };
      const gap = gapOf(seen, goal);
      if (gap === undefined) break;
      return (yield* new Descent(this.terrain, attempt, goal, gap, dial).run()) ?? attempt;
    }
    return attempt;
  }

  /** A long collection is costly to run, so a sum is first sought from larger items. */
  private putsOff(dial: Dial, size: number, { trace }: Attempt, to = 0): boolean {
    const { putOff } = this.terrain.lore;
    const { left, right } = trace.again(this.goal.seen) ?? this.goal.seen;
    const isCount = size === left || size === right;
    const isLong = dial.sizes && typeof dial.slot.value !== "string" && to > LONG_COLLECTION;
    const { point } = this.goal.seen;
    const times = putOff.get(point) ?? 0;
    if (!isLong || (isCount && to < MAX_COUNT) || times >= MAX_PUT_OFF) return false;
    putOff.set(point, times + 1);
    return true;
  }

  private *turn(dial: Dial): Pursuit {
    const { terrain, goal } = this;
    const { input } = this.best;
    const origin = { reading: dial.reading, gap: this.gap };
    const points: Point[] = [origin];
    const tried = new Set([dial.reading]);
    let to: number | undefined = firstReading(dial, goal, this.gap);
    let setbacks = 0;
    for (let turns = 0; to !== undefined && turns < MAX_TURNS && setbacks < MAX_SETBACKS; turns++) {
      const from: number = points.at(-1)?.reading ?? dial.reading;
      const next: ReturnType<typeof turned> =
        turned(terrain, input, dial, from, to) ??
        (turns === 0 ? turned(terrain, input, dial, from, 2 * from - to) : undefined);
      if (!next || tried.has(next.reading)) break;
      tried.add(next.reading);
      const attempt: Attempt = yield* this.reach(next.input, dial);
      if (isMet(goal, this.start.trace, attempt.trace)) return attempt;
      const gap = gapOf(attempt.trace.again(goal.seen), goal);
      if (gap === undefined) {
        // A test that reports no comparison, such as `even?`, may pass the next reading.
        const beside: number = next.reading + Math.sign(next.reading - from);
        to = ++setbacks === 1 ? beside : Math.trunc((from + next.reading) / 2);
      } else if (gap === origin.gap && points.length === 1) {
        const doubled = 2 * Math.max(from, 1);
        if (turns > 0 || this.upsetBy || (dial.sizes && next.reading >= doubled)) break;
        const stride = Math.max(
          Math.abs(next.reading - from) * FLAT_STRIDE,
          Math.trunc(Math.abs(from) / 4),
        );
        to = dial.sizes ? doubled : from + Math.sign(next.reading - from) * stride;
      } else {
        points.push({ reading: next.reading, gap });
        const closer = Math.abs(gap) < Math.abs(this.gap);
        if (closer) [this.best, this.gap] = [attempt, gap];
        setbacks = closer ? 0 : setbacks + 1;
        to = nextReading(points, dial);
        if (this.putsOff(dial, next.reading, attempt, to)) break;
      }
    }
    if (points.length === 1) {
      const idle = this.idleTurns();
      idle.set(dial.name, (idle.get(dial.name) ?? 0) + 1);
    }
    return undefined;
  }
}

export function* descend(terrain: Terrain, start: Attempt, goal: Goal): Pursuit {
  const gap = gapOf(goal.seen, goal);
  return gap === undefined ? undefined : yield* new Descent(terrain, start, goal, gap).run();
}
