import { spend, spendOnSize } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { CharSet, Look, ParsedRegex, Repeat, Term } from "./syntax.ts";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group; null for one that took no part. */
  readonly groups: readonly (string | null)[];
}

type GroupBounds = readonly [start: number, end: number] | undefined;

/** The rest of the pattern: whether it matches from here. */
type Rest = (at: number) => boolean;

/** Trying one term is far cheaper than evaluating a form, so this many cost one step. */
const TRIES_PER_STEP = 4;

/** Backtracking by recursion. A group that repeats very often ends in the limit on nesting. */
class Backtracker {
  bounds: GroupBounds[] = [];
  private tries = 0;

  constructor(
    private readonly pattern: ParsedRegex,
    private readonly text: string,
  ) {}

  private tick(): void {
    if (++this.tries % TRIES_PER_STEP === 0) spend(1);
  }

  /** The place after the character here, or -1 if it is not in the set. */
  private past(set: CharSet, at: number): number {
    this.tick();
    if (at >= this.text.length) return -1;
    const code = this.pattern.wide ? (this.text.codePointAt(at) ?? 0) : this.text.charCodeAt(at);
    return set.has(code) ? at + (code > 0xffff ? 2 : 1) : -1;
  }

  matches(term: Term, at: number, rest: Rest): boolean {
    this.tick();
    switch (term.type) {
      case "char": {
        const next = this.past(term.set, at);
        return next >= 0 && rest(next);
      }
      case "sequence":
        return this.sequence(term.terms, 0, at, rest);
      case "choice":
        return term.terms.some((option) => this.matches(option, at, rest));
      case "anchor":
        return term.holds(this.text, at) && rest(at);
      case "group":
        return this.matches(term.body, at, (end) => this.captured(term.index, [at, end], rest));
      case "backreference":
        return this.again(this.bounds[term.index], at, rest);
      case "atomic":
        return this.undoing(() => this.once(term.body, at, rest));
      case "look":
        return this.undoing(() => this.looks(term, at) !== term.negated && rest(at));
      case "repeat":
        if (term.body.type === "char") return this.run(term, term.body.set, at, rest);
        return this.repeat(term, 0, at, rest);
    }
  }

  private sequence(terms: readonly Term[], from: number, start: number, rest: Rest): boolean {
    let at = start;
    for (let i = from; at >= 0; i++) {
      const term = terms[i];
      if (!term) return rest(at);
      if (term.type !== "char") {
        return this.matches(term, at, (next) => this.sequence(terms, i + 1, next, rest));
      }
      at = this.past(term.set, at);
    }
    return false;
  }

  private captured(index: number, bounds: NonNullable<GroupBounds>, rest: Rest): boolean {
    const before = this.bounds[index];
    this.bounds[index] = bounds;
    if (rest(bounds[1])) return true;
    this.bounds[index] = before;
    return false;
  }

  private again(bounds: GroupBounds, at: number, rest: Rest): boolean {
    if (!bounds) return this.pattern.js && rest(at);
    const wanted = this.text.slice(...bounds);
    spendOnSize(wanted.length);
    return this.text.startsWith(wanted, at) && rest(at + wanted.length);
  }

  /** Puts the groups back if the attempt fails. */
  private undoing(attempt: () => boolean): boolean {
    spend(this.bounds.length >> 4);
    const before = [...this.bounds];
    if (attempt()) return true;
    // Java keeps what an abandoned look-around or atomic group captured, in ways hard to follow.
    const leaks = !this.pattern.js && this.bounds.some((bounds, i) => bounds !== before[i]);
    if (leaks) throw UNDECIDED;
    this.bounds = before;
    return false;
  }

  private once(body: Term, at: number, rest: Rest): boolean {
    let reached = at;
    const note = (end: number) => {
      reached = end;
      return true;
    };
    return this.matches(body, at, note) && rest(reached);
  }

  private looks({ body, behind }: Look, at: number): boolean {
    if (!behind) return this.matches(body, at, () => true);
    const earliest = body.type === "char" ? Math.max(0, at - 2) : 0;
    for (let start = at; start >= earliest; start--) {
      if (this.matches(body, start, (end) => end === at)) return true;
    }
    return false;
  }

  /** A repeated single character needs no recursion. */
  private run({ min, max, lazy }: Repeat, set: CharSet, start: number, rest: Rest): boolean {
    const stops: number[] = [];
    for (let [at, count] = [start, 0]; at >= 0; at = count++ < max ? this.past(set, at) : -1) {
      if (count < min) continue;
      if (!lazy) stops.push(at);
      else if (rest(at)) return true;
    }
    return stops.reverse().some(rest);
  }

  private repeat(term: Repeat, count: number, at: number, rest: Rest): boolean {
    const { js } = this.pattern;
    const after = (next: number) => {
      if (next !== at || (js && count < term.min)) return this.repeat(term, count + 1, next, rest);
      // A turn that matched nothing fails in JavaScript, and is the last in Java.
      return !js && rest(next);
    };
    const turn = () =>
      js ? this.undoing(() => this.freshTurn(term, at, after)) : this.matches(term.body, at, after);
    if (count < term.min) return turn();
    if (count >= term.max) return rest(at);
    return term.lazy ? rest(at) || turn() : turn() || rest(at);
  }

  /** JavaScript forgets what the earlier turns captured. */
  private freshTurn(term: Repeat, at: number, after: Rest): boolean {
    this.bounds.fill(undefined, ...term.groups);
    return this.matches(term.body, at, after);
  }

  matchAt(start: number, accepts: Rest): Match | undefined {
    const whole = (end: number) => accepts(end) && this.captured(0, [start, end], () => true);
    if (!this.matches(this.pattern.term, start, whole)) return undefined;
    const groups = Array.from({ length: this.pattern.groupCount + 1 }, (_, index) => {
      const bounds = this.bounds[index];
      spendOnSize(bounds ? bounds[1] - bounds[0] : 0);
      return bounds ? this.text.slice(...bounds) : null;
    });
    return { start, end: this.bounds[0]?.[1] ?? start, groups };
  }
}

function isInsidePair(text: string, at: number): boolean {
  return at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;
}

/** The first match that starts at `from` or later. */
export function findMatch(pattern: ParsedRegex, text: string, from = 0): Match | undefined {
  const matcher = new Backtracker(pattern, text);
  for (let start = from; start <= text.length; start++) {
    const found = matcher.matchAt(start, () => true);
    // Whether Java starts a match between two surrogates depends on how it compiled the pattern.
    if (found && pattern.wide && isInsidePair(text, start)) throw UNDECIDED;
    if (found) return found;
  }
  return undefined;
}

/** What `re-matches` finds. ClojureScript takes the first match, and sees if it is all the text. */
export function wholeMatch(pattern: ParsedRegex, text: string): Match | undefined {
  const isEnd = (at: number) => at === text.length;
  const found = new Backtracker(pattern, text).matchAt(0, pattern.js ? () => true : isEnd);
  return found && isEnd(found.end) ? found : undefined;
}

/** Where the search goes on after a match. */
export function resumeAfter({ start, end }: Match): number {
  return end === start ? end + 1 : end;
}

export function* allMatches(pattern: ParsedRegex, text: string): Generator<Match> {
  let found = findMatch(pattern, text);
  for (; found; found = findMatch(pattern, text, resumeAfter(found))) yield found;
}
