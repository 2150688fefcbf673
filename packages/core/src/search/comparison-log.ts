import { matchesPart, matchesWhole } from "../regex/index.ts";
import type { Compared } from "../samples/comparisons.ts";
import { areEqual } from "../samples/comparisons.ts";
import { magnitudeOf } from "../samples/magnitude.ts";
import { partsOf } from "../samples/parts.ts";
import { sandboxed } from "../samples/verdict.ts";
import { Kind } from "../values/kind.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import type { Comparison } from "../values/observer.ts";
import { Regex } from "../values/scalars.ts";
import { SetValue } from "../values/set.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import { isPlain, normalized } from "./operands.ts";
import type { Points } from "./points.ts";

/** How a comparison came out. An ordering has `below` and `above`; a pattern has `above` too. */
export type ComparisonOutcome = "yes" | "no" | "below" | "above";

/** One comparison of known values in one run. */
export interface LoggedComparison extends Compared {
  /** Names the comparison in the code; each constant of a `case` has its own. */
  readonly point: string;
  /** How many times the run had passed this point before. */
  readonly pass: number;
  readonly outcome: ComparisonOutcome;
  /** True for the lookup of a keyword that the code names, rather than one from the input. */
  readonly readsField: boolean;
}

/** Later passes of a loop tell the search little that the first ones did not. */
const MAX_PASSES = 12;
const MAX_LOGGED = 200;

function outcomeOf(holds: boolean | undefined): ComparisonOutcome | undefined {
  return holds === undefined ? undefined : holds ? "yes" : "no";
}

function ordering<T extends number | string>(a: T, b: T): ComparisonOutcome {
  return a < b ? "below" : a > b ? "above" : "yes";
}

function judgeText(how: Comparison, text: string, wanted: Value): ComparisonOutcome | undefined {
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

function judge({ how, left, right }: Compared): ComparisonOutcome | undefined {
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

/** Whether a name may be a piece of an argument, as in `(keyword (first (str/split s #" ")))`. */
function isCutFrom(input: Value, name: string): boolean {
  const args = partsOf(input) ?? [input];
  return args.some((arg) => typeof arg === "string" && arg.toLowerCase().includes(name));
}

/** The comparisons of one run, in order. */
export class ComparisonLog {
  readonly all: LoggedComparison[] = [];
  /** By point: how near two numbers came in any pass of a loop, the later ones too. */
  readonly distances = new Map<string, number>();
  private readonly byPoint = new Map<string, LoggedComparison[]>();

  constructor(comparisons: readonly Compared[], points: Points, input: Value) {
    let names: Set<string> | undefined;
    const isGiven = (key: Keyword) => {
      names ??= namesIn(input, new Set());
      return names.has(key.name.toLowerCase()) || isCutFrom(input, key.name.toLowerCase());
    };
    points.startRun();
    for (const compared of comparisons.map(normalized)) {
      const { how, left, right, site } = compared;
      const readsField =
        how === "member" && right instanceof MapValue && left instanceof Keyword && !isGiven(left);
      const point = points.nameOf(compared, readsField);
      this.measure(point, compared);
      if (this.all.length >= MAX_LOGGED) continue;
      const passes = this.byPoint.get(point) ?? [];
      const outcome = passes.length < MAX_PASSES ? judge(compared) : undefined;
      if (!outcome) continue;
      const logged = {
        how,
        left,
        right,
        site,
        point,
        pass: passes.length,
        outcome,
        readsField,
      };
      passes.push(logged);
      this.byPoint.set(point, passes);
      this.all.push(logged);
    }
  }

  private measure(point: string, { left, right }: Compared): void {
    const distance = Math.abs(
      (magnitudeOf(left) ?? Number.NaN) - (magnitudeOf(right) ?? Number.NaN),
    );
    if (distance < (this.distances.get(point) ?? Infinity)) this.distances.set(point, distance);
  }

  /** How many different comparisons the run made. */
  get reach(): number {
    return this.byPoint.size;
  }

  /** What became, in this run, of a comparison of another. */
  again({ point, pass }: LoggedComparison): LoggedComparison | undefined {
    return this.byPoint.get(point)?.[pass];
  }

  count(point: string, outcome: ComparisonOutcome): number {
    const passes = this.byPoint.get(point) ?? [];
    return passes.reduce((total, seen) => total + Number(seen.outcome === outcome), 0);
  }
}
