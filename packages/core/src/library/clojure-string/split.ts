import type { ParsedRegex } from "../../regex/index.ts";
import { allMatches, findMatch } from "../../regex/match.ts";
import { run, spend } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { toInt } from "../core/coercions.ts";
import { patternFor } from "../core/patterns.ts";
import { expectChars, strOf } from "../core/text.ts";

type Part = string | null;

function javaParts(pattern: ParsedRegex, text: string, limit: number): Part[] {
  const parts: Part[] = [];
  let from = 0;
  for (const { start, end } of allMatches(pattern, text)) {
    if (limit > 0 && parts.length === limit - 1) break;
    if (end === 0) continue;
    parts.push(text.slice(from, start));
    from = end;
  }
  return [...parts, text.slice(from)];
}

/** JavaScript's `split` also gives what the groups captured. */
function jsParts(pattern: ParsedRegex, text: string): Part[] {
  if (text === "") return findMatch(pattern, text) ? [] : [text];
  const parts: Part[] = [];
  let from = 0;
  for (const { start, end, groups } of allMatches(pattern, text)) {
    if (start === text.length || end === from) continue;
    parts.push(text.slice(from, start), ...groups.slice(1));
    from = end;
  }
  return [...parts, text.slice(from)];
}

/** With a limit ClojureScript looks for the text of each match in what is left. */
function jsLimitedParts(pattern: ParsedRegex, text: string, limit: number): Part[] {
  if (pattern.groupCount > 0) throw UNDECIDED;
  const parts: Part[] = [];
  let left = text;
  while (parts.length < limit - 1) {
    const found = findMatch(pattern, left)?.groups[0];
    if (typeof found !== "string") break;
    const at = left.indexOf(found);
    parts.push(left.slice(0, at));
    left = left.slice(at + found.length);
  }
  return [...parts, left];
}

function partsOf(target: Value, separator: Value, limit: number): Part[] {
  if (run.platform === "clj") {
    const text = expectChars(target);
    return javaParts(patternFor(separator, text), text, limit);
  }
  const text = strOf(target);
  spend(text.length);
  if (typeof separator === "string" && limit < 1) return text.split(separator);
  if (!(separator instanceof Regex)) throw UNDECIDED;
  const empty = separator.pattern === "" || separator.pattern === "(?:)";
  if (text !== target && (empty || limit >= 1)) throw UNDECIDED;
  if (empty && limit >= 1) throw UNDECIDED;
  if (empty) return ["", ...text.split(""), ""];
  const pattern = patternFor(separator, text);
  return limit < 1 ? jsParts(pattern, text) : jsLimitedParts(pattern, text, limit);
}

export function split(target: Value, separator: Value, most: Value = 0): Vector {
  const limit = toInt(most);
  const parts = partsOf(target, separator, limit);
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === "") parts.pop();
  return new Vector(parts);
}
