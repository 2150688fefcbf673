import { failure } from "../values/errors.ts";
import { attempt, run, spendOnSize } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import { draft } from "./generate.ts";
import { findMatch, wholeMatch } from "./match.ts";
import { readPattern } from "./parse.ts";
import { type ParsedRegex, Refusal } from "./syntax.ts";

export type { ParsedRegex };

/** Patterns kept for reuse. The cache is emptied when it is full. */
const MAX_CACHED = 500;

const cache = new Map<string, ParsedRegex | Refusal>();

/**
 * The pattern in the running platform's dialect. Throws what the platform throws if it is
 * malformed, and `UNDECIDED` if it uses something that gra cannot match exactly.
 */
export function parsePattern(text: string): ParsedRegex {
  spendOnSize(text.length);
  const key = `${run.platform} ${text}`;
  const pattern = cache.get(key) ?? readPattern(text, run.platform === "cljs");
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(key, pattern);
  if (!(pattern instanceof Refusal)) return pattern;
  if (pattern.fault === undefined) throw UNDECIDED;
  throw failure("java.util.regex.PatternSyntaxException", `${pattern.fault} in ${text}`);
}

function parsed(pattern: ParsedRegex | string): ParsedRegex {
  return typeof pattern === "string" ? parsePattern(pattern) : pattern;
}

/** Whether `re-matches` finds something. */
export function matchesWhole(pattern: ParsedRegex | string, text: string): boolean {
  return wholeMatch(parsed(pattern), text) !== undefined;
}

/** Whether `re-find` finds something. */
export function matchesPart(pattern: ParsedRegex | string, text: string): boolean {
  return findMatch(parsed(pattern), text) !== undefined;
}

/** A draft fails only on anchors and look-arounds, so a few tries are enough. */
const MAX_DRAFTS = 20;

/** A text that the pattern matches as a whole; undefined if none is found. */
export function generateMatch(
  pattern: ParsedRegex | string,
  random: () => number,
): string | undefined {
  return attempt(() => {
    const read = parsed(pattern);
    for (let i = 0; i < MAX_DRAFTS; i++) {
      const text = draft(read.term, random);
      if (matchesWhole(read, text)) return text;
    }
    return undefined;
  });
}
