import { failure } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { spendOnSize } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { quoteReplacement } from "../clojure-string/replace.ts";
import { Matcher, newMatcher, toRegex } from "../core/patterns.ts";
import { expectString } from "../core/text.ts";
import type { Functions, Model } from "../model.ts";
import { member, overload } from "./members.ts";

export const patternMethods: Functions = {
  pattern: member(1, Kind.string, (target) => overload(Regex, target).pattern),
  matcher: member(2, Kind.object, newMatcher),
};

function group(target: Value, which: Value = 0): Value {
  const { match, pattern } = overload(Matcher, target);
  const index = typeof which === "string" ? pattern.groupNames.get(which) : which;
  if (typeof index !== "number") throw UNDECIDED;
  const found = match.groups[index];
  if (found === undefined)
    throw failure("java.lang.IndexOutOfBoundsException", `No group ${index}`);
  return found;
}

const onMatcher = (returns: Kind, read: (matcher: Matcher) => Value) =>
  member(1, returns, (target) => read(overload(Matcher, target)));

export const matcherMethods: Functions = {
  find: onMatcher(Kind.boolean, (matcher) => matcher.find() !== undefined),
  matches: onMatcher(Kind.boolean, (matcher) => matcher.matches() !== undefined),
  start: onMatcher(Kind.long, (matcher) => matcher.match.start),
  end: onMatcher(Kind.long, (matcher) => matcher.match.end),
  groupCount: onMatcher(Kind.long, (matcher) => matcher.pattern.groupCount),
  group: member([1, 2], Kind.string | Kind.nil, group),
};

function quote(source: Value): string {
  const text = expectString(source);
  spendOnSize(text.length);
  return `\\Q${text.replaceAll("\\E", "\\E\\\\E\\Q")}\\E`;
}

export const regexClasses: readonly Model[] = [
  {
    namespaces: ["java.util.regex.Pattern"],
    functions: {
      compile: member(1, Kind.regex, (source) => toRegex(expectString(source))),
      quote: member(1, Kind.string, quote),
    },
  },
  {
    namespaces: ["java.util.regex.Matcher"],
    functions: {
      quoteReplacement: member(1, Kind.string, (text) => quoteReplacement(expectString(text))),
    },
  },
];
