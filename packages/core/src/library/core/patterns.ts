import { type ParsedRegex, parsePattern } from "../../regex/index.ts";
import { allMatches, findMatch, type Match, resumeAfter, wholeMatch } from "../../regex/match.ts";
import { failure, wrongType } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { Cons, LazySeq, lazyFrom } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { HostObject, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { expectChars, expectString } from "./text.ts";

function expectRegex(value: Value): Regex {
  if (value instanceof Regex) return value;
  throw wrongType(value, "a regex");
}

/** The pattern of a regex that is about to be run on this text. */
export function patternFor(regex: Value, text: string): ParsedRegex {
  const { pattern } = expectRegex(regex);
  run.observer.compared("pattern", text, regex);
  return parsePattern(pattern);
}

/** A match as Clojure gives it: a string, or with groups a vector. */
export function matchValue(match: Match | undefined): Value {
  if (!match) return null;
  return match.groups.length === 1 ? (match.groups[0] ?? null) : new Vector([...match.groups]);
}

/** What `re-matcher` gives. */
export class Matcher extends HostObject {
  readonly className = "java.util.regex.Matcher";
  private last: Match | undefined;
  private from = 0;
  private shared = false;

  constructor(
    readonly pattern: ParsedRegex,
    private readonly input: string,
  ) {
    super();
  }

  private note(match: Match | undefined): Match | undefined {
    if (this.shared) throw UNDECIDED;
    this.last = match;
    return match;
  }

  private search(find: () => Match | undefined): Match | undefined {
    const { shared } = this;
    // A search that gra cannot finish leaves the state unknown.
    this.shared = true;
    const match = find();
    this.shared = shared;
    if (match) this.from = resumeAfter(match);
    return this.note(match);
  }

  find(): Match | undefined {
    return this.search(() => findMatch(this.pattern, this.input, this.from));
  }

  matches(): Match | undefined {
    return this.search(() => wholeMatch(this.pattern, this.input));
  }

  get match(): Match {
    const match = this.note(this.last);
    if (!match) throw failure("java.lang.IllegalStateException", "No match found");
    return match;
  }

  override share(): void {
    this.shared = true;
  }
}

export function newMatcher(regex: Value, target: Value): Matcher {
  const text = expectChars(target);
  return new Matcher(patternFor(regex, text), text);
}

function expectMatcher(value: Value): Matcher {
  if (value instanceof Matcher) return value;
  throw wrongType(value, "a matcher");
}

/** ClojureScript's regex functions refuse all but strings. */
function subject(value: Value): string {
  if (run.platform === "cljs" && typeof value !== "string") throw wrongType(value, "a string");
  return expectChars(value);
}

function searching(search: (pattern: ParsedRegex, text: string) => Value) {
  return (regex: Value, target: Value) => {
    const text = subject(target);
    return search(patternFor(regex, text), text);
  };
}

/** ClojureScript searches each time in what is left of the text, so `^` matches again. */
function jsMatches(pattern: ParsedRegex, text: string): Value {
  const match = findMatch(pattern, text);
  if (!match) return null;
  const next = resumeAfter(match);
  const rest = () => (next > text.length ? null : jsMatches(pattern, text.slice(next)));
  return new Cons(matchValue(match), new LazySeq(rest));
}

function* matchValues(pattern: ParsedRegex, text: string): Generator<Value> {
  for (const match of allMatches(pattern, text)) yield matchValue(match);
}

function matchSeq(pattern: ParsedRegex, text: string): Value {
  return pattern.js ? jsMatches(pattern, text) : lazyFrom(matchValues(pattern, text)).step();
}

/** Throws if the text is certainly no pattern. */
export function toRegex(source: Value): Regex {
  if (source instanceof Regex) return source;
  const text = expectString(source);
  try {
    parsePattern(text);
  } catch (caught) {
    if (caught !== UNDECIDED) throw caught;
  }
  return new Regex(text);
}

const findIn = searching((pattern, text) => matchValue(findMatch(pattern, text)));

const MATCH = Kind.string | Kind.vector | Kind.nil;

export const patternFunctions: Functions = {
  "re-pattern": { arity: 1, returns: Kind.regex, call: toRegex },
  "re-matcher": { arity: 2, returns: Kind.object, call: newMatcher },
  "re-groups": { arity: 1, returns: MATCH, call: (from) => matchValue(expectMatcher(from).match) },
  "re-find": {
    arity: [1, 2],
    returns: MATCH,
    call: (first, text?: Value) =>
      text === undefined ? matchValue(expectMatcher(first).find()) : findIn(first, text),
  },
  "re-matches": {
    arity: 2,
    returns: MATCH,
    call: searching((pattern, text) => matchValue(wholeMatch(pattern, text))),
  },
  "re-seq": { arity: 2, returns: Kind.lazy | Kind.nil, call: searching(matchSeq) },
};
