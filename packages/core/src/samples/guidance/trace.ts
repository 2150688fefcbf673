import { matchesPart, matchesWhole } from "../../regex/index.ts";
import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue, OpenMap } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { type Comparison, Observer } from "../../values/observer.ts";
import { run } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { SetValue } from "../../values/set.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { magnitudeOf } from "../magnitude.ts";
import { partsOf } from "../parts.ts";
import { sandboxed } from "../verdict.ts";
import { isPlain, normalized } from "./operands.ts";
import type { Compared, Points } from "./points.ts";

/** How a comparison came out. An ordering has `below` and `above`; a pattern has `above` too. */
export type Outcome = "yes" | "no" | "below" | "above";

/** One comparison of known values in one run. */
export interface Observation extends Compared {
  /** Names the comparison in the code; each constant of a `case` has its own. */
  readonly point: string;
  /** How many times the run had passed this point before. */
  readonly pass: number;
  readonly outcome: Outcome;
  /** True for the lookup of a keyword that the code names, rather than one from the input. */
  readonly readsField: boolean;
}

/** Later passes of a loop tell the search little that the first ones did not. */
const MAX_PASSES = 12;
const MAX_OBSERVATIONS = 200;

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
  return sandboxed(() => equals(left, right));
}

function judgeText(how: Comparison, text: string, wanted: Value): Outcome | undefined {
  if (wanted instanceof Regex) {
    // `above` stands for a match of only a part, which `re-find` accepts and `re-matches` does not.
    const { pattern } = wanted;
    return sandboxed(() =>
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
    if (right instanceof SetValue) return outcomeOf(sandboxed(() => right.has(left)));
    return right instanceof MapValue ? outcomeOf(sandboxed(() => !!right.entry(left))) : undefined;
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

/** The strings and keyword names among the values in an input, apart from the keys of records. */
function namesIn(value: Value, names: Set<string>): Set<string> {
  if (typeof value === "string") return names.add(value.toLowerCase());
  if (value instanceof Keyword) return names.add(value.name.toLowerCase());
  const parts = value instanceof OpenMap ? value.parts() : partsOf(value);
  for (const part of parts ?? []) namesIn(part, names);
  return names;
}

/** The comparisons of one run, in order. */
export class Trace {
  readonly all: Observation[] = [];
  private readonly byPoint = new Map<string, Observation[]>();

  constructor(comparisons: readonly Compared[], points: Points, input: Value) {
    let names: Set<string> | undefined;
    const isGiven = (key: Keyword) => {
      names ??= namesIn(input, new Set());
      return names.has(key.name.toLowerCase());
    };
    points.startRun();
    for (const compared of comparisons.map(normalized)) {
      const { how, left, right, site } = compared;
      const readsField =
        how === "member" && right instanceof MapValue && left instanceof Keyword && !isGiven(left);
      const point = points.nameOf(compared, readsField);
      const passes = this.byPoint.get(point) ?? [];
      const outcome = passes.length < MAX_PASSES ? judge(compared) : undefined;
      if (!outcome) continue;
      const observation = {
        how,
        left,
        right,
        site,
        point,
        pass: passes.length,
        outcome,
        readsField,
      };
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
