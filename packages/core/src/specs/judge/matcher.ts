import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, mapOf } from "../../values/map.ts";
import { Keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { Exhausted, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { MapEntry, Vector } from "../../values/vector.ts";
import { resolved } from "../registry.ts";
import { splicedPattern } from "../sequence.ts";
import type { Pattern, Spec } from "../spec.ts";
import { specKeyword } from "./leaves.ts";
import type { Validation } from "./validation.ts";

/**
 * The deepest nesting of patterns. It ends a left recursion, as in `(s/def ::a (s/cat :x ::a))`.
 */
const MAX_DEPTH = 400;

/** One way in which a pattern matches from some start. */
interface SequenceMatch {
  readonly end: number;
  readonly doubtful: boolean;
  /** The conformed match; undefined where it adds nothing to the result, as an absent `s/?`. */
  readonly result: () => Value | undefined;
}

/** The matches so far of the parts of a `cat` or the rounds of a `repeat`, last first. */
interface Chain {
  readonly end: number;
  readonly doubtful: boolean;
  readonly length: number;
  readonly last?: SequenceMatch;
  readonly before?: Chain;
}

interface RefusedItem {
  /** Undefined where a stretch of items was refused as a whole. */
  readonly index: number | undefined;
  readonly spec: Spec;
  readonly value: Value;
}

type PatternOf<Op extends Pattern["op"]> = Pattern & { readonly op: Op };

/**
 * Matches patterns against one list. It keeps one match for each pattern, start and end, so the
 * work is polynomial. As in clojure.spec, an earlier part takes as many items as it can.
 */
export class SequenceMatcher {
  /** True once the conformed result is in doubt, though the match may not be. */
  ambiguous = false;
  metOpaqueItem = false;
  furthest = 0;
  /** What was refused at `furthest`. */
  refusals: RefusedItem[] = [];
  private readonly known = new Map<Pattern, Map<number, SequenceMatch[]>>();
  private depth = 0;

  constructor(
    private readonly walk: Validation,
    readonly items: readonly Value[],
    private conforms: boolean,
  ) {}

  whole(pattern: Pattern): SequenceMatch | undefined {
    return this.matches(pattern, 0).find((match) => match.end === this.items.length);
  }

  /** Longest first. */
  private matches(pattern: Pattern, start: number): SequenceMatch[] {
    spend(1);
    const byStart = this.known.get(pattern) ?? new Map<number, SequenceMatch[]>();
    this.known.set(pattern, byStart);
    const known = byStart.get(start);
    if (known) return known;
    if (++this.depth > MAX_DEPTH) throw new Exhausted(`the limit of ${MAX_DEPTH} nested patterns`);
    const found = this.distinct(this.search(pattern, start));
    this.depth--;
    found.sort((a, b) => b.end - a.end);
    byStart.set(start, found);
    return found;
  }

  /** Keeps one match for each end: the first certain match, or else the first match. */
  private distinct<T extends SequenceMatch | Chain>(all: T[]): T[] {
    if (all.length < 2) return all;
    spend(all.length);
    const byEnd = new Map<number, T>();
    for (const each of all) {
      const earlier = byEnd.get(each.end);
      if (earlier?.doubtful) this.ambiguous = true;
      if (!earlier || (earlier.doubtful && !each.doubtful)) byEnd.set(each.end, each);
    }
    return [...byEnd.values()];
  }

  private search(pattern: Pattern, start: number): SequenceMatch[] {
    switch (pattern.op) {
      case "item":
        return this.item(pattern.spec, start);
      case "cat":
        return this.cat(pattern, start);
      case "alt":
        return pattern.parts.flatMap(({ tag, pattern: part }) =>
          this.matches(part, start).map((match) => tagged(tag, match)),
        );
      case "repeat":
        return pattern.min === 0 && pattern.max === 1
          ? [...this.matches(pattern.pattern, start), nothingAt(start)]
          : this.repeat(pattern, start);
      case "constrained":
        return this.constrained(pattern, start);
      case "keys":
        return this.keys(pattern.keys, start);
    }
  }

  private reach(index: number, refusal?: RefusedItem): void {
    if (index > this.furthest) this.refusals = [];
    this.furthest = Math.max(this.furthest, index);
    if (refusal && index === this.furthest) this.refusals.push(refusal);
  }

  /** Holds a value to a spec, as the match of the items up to `end`. */
  private attempt(
    spec: Spec,
    value: Value,
    end: number,
    index?: number,
  ): SequenceMatch | undefined {
    const { doubts } = this.walk;
    const conformed = this.walk.judge(spec, value, this.conforms);
    if (conformed === undefined) {
      this.reach(index ?? end, { index, spec, value });
      return undefined;
    }
    this.reach(end);
    return { end, doubtful: this.walk.doubts > doubts, result: () => conformed };
  }

  private item(spec: Spec, start: number): SequenceMatch[] {
    const spliced = splicedPattern(spec);
    if (spliced) return [...this.matches(spliced, start)];
    const { type } = resolved(spec);
    if (type === "unknown" || type === "ref") this.metOpaqueItem = true;
    const value = this.items[start];
    const match = value === undefined ? undefined : this.attempt(spec, value, start + 1, start);
    return match ? [match] : [];
  }

  private cat({ parts }: PatternOf<"cat" | "alt">, start: number): SequenceMatch[] {
    let chains: Chain[] = [{ end: start, doubtful: false, length: 0 }];
    for (const { pattern } of parts) {
      const longer = chains.flatMap((chain) =>
        this.matches(pattern, chain.end).map((match) => extended(chain, match)),
      );
      chains = this.distinct(longer);
    }
    const conformed = (chain: Chain) => {
      let map = EMPTY_MAP;
      let from = start;
      for (const [i, match] of linksOf(chain).entries()) {
        const result = match.result();
        const part = parts[i];
        const hollow = match.end === from && part && gathers(part.pattern) && isEmpty(result);
        if (result !== undefined && !hollow) {
          // clojure.spec drops some results of the empty parts at the end, and keeps others.
          if (i > 0 && from === chain.end) this.ambiguous = true;
          map = map.assoc(part?.tag ?? i, result);
        }
        from = match.end;
      }
      return map;
    };
    return chains.map((chain) => ({ ...endOf(chain), result: () => conformed(chain) }));
  }

  /** Depth first, so the first chain to reach an index is the one that is preferred. */
  private repeat({ pattern, min, max }: PatternOf<"repeat">, start: number): SequenceMatch[] {
    const found: SequenceMatch[] = [];
    const reached = new Map<string, Chain>();
    const pending: Chain[] = [{ end: start, doubtful: false, length: 0 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const chain = next;
      const key = `${chain.end} ${Number.isFinite(max) ? chain.length : Math.min(chain.length, min)}`;
      const earlier = reached.get(key);
      if (earlier?.doubtful) this.ambiguous = true;
      if (earlier && (chain.doubtful || !earlier.doubtful)) continue;
      reached.set(key, chain);
      if (chain.length >= min) {
        const result = () => {
          // `s/+` may nest its later rounds in a vector if it cannot tell where a round ends.
          if (min > 0 && chain.length > 1 && widthOf(pattern) === undefined) this.ambiguous = true;
          return rounds(chain, start, pattern);
        };
        found.push({ ...endOf(chain), result });
      }
      if (chain.length >= max) continue;
      for (const match of this.matches(pattern, chain.end).toReversed()) {
        if (match.end > chain.end || chain.length < min) pending.push(extended(chain, match));
      }
    }
    return found;
  }

  private constrained(
    { pattern, specs }: PatternOf<"constrained">,
    start: number,
  ): SequenceMatch[] {
    const inner = this.conforms ? this : new SequenceMatcher(this.walk, this.items, true);
    const matches = inner.matches(pattern, start);
    if (inner !== this) {
      this.metOpaqueItem ||= inner.metOpaqueItem;
      this.reach(inner.furthest);
      for (const refusal of inner.refusals) this.reach(inner.furthest, refusal);
    }
    const all: Spec = { type: "and", parts: specs, conforms: true, text: "s/&" };
    return matches.flatMap((match) => {
      const result = match.result();
      if (inner.ambiguous) throw UNDECIDED;
      const passed = this.attempt(
        all,
        result === undefined ? specKeyword("nil") : result,
        match.end,
      );
      if (!passed) return [];
      const doubtful = match.doubtful || passed.doubtful;
      const silent = result === undefined || (gathers(pattern) && isEmpty(result));
      return [silent ? { ...nothingAt(start), doubtful } : { ...passed, doubtful }];
    });
  }

  private keys(spec: Spec, start: number): SequenceMatch[] {
    const found: SequenceMatch[] = [];
    const pairs: [Value, Value][] = [];
    for (let end = start; ; end += 2) {
      const match = this.attempt(spec, mapOf(pairs), end);
      if (match) found.push(end === start ? { ...match, result: () => undefined } : match);
      const [key, value] = [this.items[end], this.items[end + 1]];
      if (isUnknown(key) && key.kind & Kind.keyword) throw UNDECIDED;
      if (!(key instanceof Keyword) || value === undefined) return found;
      spend(pairs.length);
      pairs.push([key, value]);
    }
  }
}

function nothingAt(end: number): SequenceMatch {
  return { end, doubtful: false, result: () => undefined };
}

function endOf({ end, doubtful }: Chain) {
  return { end, doubtful };
}

function extended(before: Chain, last: SequenceMatch): Chain {
  const doubtful = before.doubtful || last.doubtful;
  return { end: last.end, doubtful, length: before.length + 1, last, before };
}

function linksOf(chain: Chain): SequenceMatch[] {
  spend(chain.length);
  const links: SequenceMatch[] = [];
  for (let at: Chain | undefined = chain; at?.last; at = at.before) links.push(at.last);
  return links.reverse();
}

function tagged(tag: Value | undefined, match: SequenceMatch): SequenceMatch {
  if (tag === undefined) return match;
  const result = () => {
    const inner = match.result();
    return new MapEntry(tag, inner === undefined ? specKeyword("nil") : inner);
  };
  return { ...match, result };
}

function rounds(chain: Chain, start: number, pattern: Pattern): Value {
  const hollow = chain.end === start && gathers(pattern);
  const results = linksOf(chain).map((match) => match.result());
  const kept = results.filter((result) => result !== undefined);
  return new Vector(hollow ? kept.filter((result) => !isEmpty(result)) : kept);
}

/** Whether a pattern gathers its result in a collection, which is left out when it is empty. */
function gathers(pattern: Pattern): boolean {
  const actual = pattern.op === "item" ? splicedPattern(pattern.spec) : pattern;
  return actual?.op === "cat" || (actual?.op === "repeat" && actual.max > 1);
}

/** How many items a pattern takes, where that is plainly always the same. */
function widthOf(pattern: Pattern): number | undefined {
  if (pattern.op === "item") return splicedPattern(pattern.spec) ? undefined : 1;
  if (pattern.op !== "cat" && pattern.op !== "alt") return undefined;
  const widths = pattern.parts.map((part) => widthOf(part.pattern));
  if (!widths.every((width) => width !== undefined)) return undefined;
  if (pattern.op === "cat") return widths.reduce((sum, width) => sum + width, 0);
  return widths.every((width) => width === 1) ? 1 : undefined;
}

function isEmpty(result: Value | undefined): boolean {
  return result === EMPTY_MAP || (result instanceof Vector && result.count === 0);
}
