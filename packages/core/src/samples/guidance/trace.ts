import { matchesPart, matchesWhole } from "../../regex/index.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { type Comparison, Observer } from "../../values/observer.ts";
import { run } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { LazySeq } from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import type { Span } from "../../values/source.ts";
import { equals, isObj, kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { magnitudeOf } from "../magnitude.ts";
import { apart } from "../verdict.ts";

export interface Compared {
  readonly how: Comparison;
  readonly left: Value;
  readonly right: Value;
  readonly site: Span | null;
}

/** How a comparison came out. Only an ordering has `below` and `above`. */
export type Outcome = "yes" | "no" | "below" | "above";

/** One comparison of known values in one run. */
export interface Observation extends Compared {
  /** Names the comparison in the code; each constant of a `case` has its own. */
  readonly point: string;
  /** How many times the run had passed this point before. */
  readonly pass: number;
  readonly outcome: Outcome;
}

/** Later passes of a loop tell the search little that the first ones did not. */
const MAX_PASSES = 12;
const MAX_OBSERVATIONS = 200;
const MAX_CHAIN = 40;
/** A collection with more parts than this is not compared. */
const MAX_COMPARED_PARTS = 48;

const siteNumbers = new WeakMap<Span, number>();
let sitesNumbered = 0;

/** The number only names the site: nothing may be ordered by it. */
function numberOf(site: Span | null): number {
  if (!site) return 0;
  const known = siteNumbers.get(site);
  if (known === undefined) siteNumbers.set(site, ++sitesNumbered);
  return known ?? sitesNumbered;
}

/** Whether a value is small, holds no Unknown, and can be read without running the user's code. */
function isPlain(value: Value): boolean {
  if (!isObj(value)) return true;
  const pending: Value[] = [value];
  for (let visited = 0; pending.length > 0; visited++) {
    const next = pending.pop() ?? null;
    if (!isObj(next)) continue;
    if (next.unknown || (next instanceof LazySeq && !next.realized)) return false;
    if (!(next.kind & Kind.coll)) continue;
    if (!next.parts || ("count" in next && Number(apart(() => next.count)) > MAX_COMPARED_PARTS)) {
      return false;
    }
    for (const part of next.parts()) pending.push(part);
    if (visited + pending.length > 3 * MAX_COMPARED_PARTS) return false;
  }
  return true;
}

function outcomeOf(holds: boolean | undefined): Outcome | undefined {
  return holds === undefined ? undefined : holds ? "yes" : "no";
}

function ordering<T extends number | string>(a: T, b: T): Outcome {
  return a < b ? "below" : a > b ? "above" : "yes";
}

export function areEqual(left: Value, right: Value): boolean | undefined {
  if (left === right) return true;
  if (!isObj(left) && !isObj(right)) return false;
  if (left instanceof Keyword || right instanceof Keyword) return false;
  return apart(() => equals(left, right));
}

function judgeText(how: Comparison, text: string, wanted: Value): Outcome | undefined {
  if (wanted instanceof Regex) {
    // `above` stands for a match of only a part, which `re-find` accepts and `re-matches` does not.
    const { pattern } = wanted;
    return apart(() =>
      !matchesPart(pattern, text) ? "no" : matchesWhole(pattern, text) ? "yes" : "above",
    );
  }
  const part = kindOf(wanted) === Kind.char && isObj(wanted) ? wanted.text?.() : wanted;
  if (typeof part !== "string") return undefined;
  if (how === "prefix") return outcomeOf(text.startsWith(part));
  return outcomeOf(how === "suffix" ? text.endsWith(part) : text.includes(part));
}

function judge({ how, left, right }: Compared): Outcome | undefined {
  if (!isPlain(left)) return undefined;
  if (how === "member") {
    if (right instanceof SetValue) return outcomeOf(apart(() => right.has(left)));
    return right instanceof MapValue ? outcomeOf(apart(() => !!right.entry(left))) : undefined;
  }
  if (!isPlain(right)) return undefined;
  if (how !== "equal" && how !== "order") {
    return typeof left === "string" ? judgeText(how, left, right) : undefined;
  }
  const [a, b] = [magnitudeOf(left), magnitudeOf(right)];
  if (a !== undefined && b !== undefined) {
    return how === "order" ? ordering(a, b) : outcomeOf(a === b);
  }
  if (how === "equal") return outcomeOf(areEqual(left, right));
  return typeof left === "string" && typeof right === "string" ? ordering(left, right) : undefined;
}

/** Looking for an index in a vector compares it with the vector's count. */
function asOrdering(compared: Compared): Compared {
  const { how, left, right, site } = compared;
  const isIndex = how === "member" && typeof left === "number" && right instanceof Vector;
  return isIndex ? { how: "order", left, right: right.count, site } : compared;
}

/** The comparisons of one run, in order. */
export class Trace {
  readonly all: Observation[] = [];
  private readonly byPoint = new Map<string, Observation[]>();

  constructor(comparisons: readonly Compared[]) {
    let link = 0;
    let last: Compared | undefined;
    for (const compared of comparisons.map(asOrdering)) {
      const { how, left, right, site } = compared;
      const chained = last && last.site === site && last.left === left && last.right !== right;
      link = chained && how !== "order" ? link + 1 : 0;
      last = compared;
      // One destructuring form or `get-in` reads many keys from one site.
      const key = how === "member" && left instanceof Keyword && right instanceof MapValue;
      const point = `${numberOf(site)}${how}${key ? left.full : Math.min(link, MAX_CHAIN)}`;
      const passes = this.byPoint.get(point) ?? [];
      const outcome = passes.length < MAX_PASSES ? judge(compared) : undefined;
      if (!outcome) continue;
      const observation = { how, left, right, site, point, pass: passes.length, outcome };
      passes.push(observation);
      this.byPoint.set(point, passes);
      if (this.all.push(observation) >= MAX_OBSERVATIONS) break;
    }
  }

  /** What became, in this run, of a comparison of another. */
  again({ point, pass }: Observation): Observation | undefined {
    return this.byPoint.get(point)?.[pass];
  }

  count(point: string, outcome: Outcome): number {
    const passes = this.byPoint.get(point) ?? [];
    return passes.reduce((total, seen) => total + Number(seen.outcome === outcome), 0);
  }
}

/** Notes the comparisons that a predicate makes. */
export class Recorder extends Observer {
  readonly comparisons: Compared[] = [];

  override compared(how: Comparison, left: Value, right: Value): void {
    if (this.comparisons.length < 2 * MAX_OBSERVATIONS) {
      this.comparisons.push({ how, left, right, site: run.site });
    }
  }
}
