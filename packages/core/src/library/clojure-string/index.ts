import { JAVA_WHITESPACE, JS_SPACE } from "../../regex/char-sets.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { run, spend } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { trimmed } from "../core/number-syntax.ts";
import { expectChars, joined, strOf } from "../core/text.ts";
import type { Model } from "../model.ts";
import { quoteReplacement, replace } from "./replace.ts";
import { anyText, endsWith, includes, position, startsWith } from "./search.ts";
import { split } from "./split.ts";

function isSpace(code: number): boolean {
  return (run.platform === "cljs" ? JS_SPACE : JAVA_WHITESPACE).has(code);
}

function isBlank(value: Value): boolean {
  if (value === null || (value === false && run.platform === "clj")) return true;
  return trimmed(run.platform === "cljs" ? strOf(value) : expectChars(value), isSpace) === "";
}

function trimming(isTrimmed: (code: number) => boolean, ends: string): NativeDefinition {
  const trim = (value: Value) => trimmed(expectChars(value), isTrimmed, ends);
  return { arity: 1, returns: Kind.string, call: trim };
}

function casing(change: (text: string) => string): NativeDefinition {
  const recase = (value: Value) => change(anyText(value));
  return { arity: 1, returns: Kind.string, call: recase };
}

function join(first: Value, second?: Value): string {
  if (second === undefined) return joined(Array.from(items(first), strOf));
  // ClojureScript appends the separator as JavaScript spells it.
  const separator = first === null && run.platform === "cljs" ? "null" : strOf(first);
  return joined(Array.from(items(second), strOf), separator);
}

export function reversed(text: string): string {
  spend(text.length);
  return Array.from(text).reverse().join("");
}

function escapeWith(value: Value, substitutes: Value): string {
  const substitute = (unit: Value) => {
    const js = run.platform === "cljs";
    // ClojureScript's versions differ in whether they call what is no map, or read from it.
    if (js && !(substitutes instanceof MapValue)) throw UNDECIDED;
    const found = call(substitutes, [unit]);
    if (isUnknown(found)) throw UNDECIDED;
    return strOf(found === null || (found === false && !js) ? unit : found);
  };
  return joined(Array.from(items(expectChars(value)), substitute));
}

function finding(last: boolean): NativeDefinition {
  const find = (target: Value, sought: Value, from?: Value) => {
    const at = position(last, target, sought, from);
    return at < 0 ? null : at;
  };
  return { arity: [2, 3], returns: Kind.long | Kind.nil, call: find };
}

function replacing(all: boolean): NativeDefinition {
  return {
    arity: 3,
    returns: Kind.string,
    call: (target, sought, replacement) => replace(all, target, sought, replacement),
  };
}

const LINE_END = new Regex("\\r?\\n");

export const clojureString: Model = {
  namespaces: ["clojure.string"],
  complete: true,
  functions: {
    "blank?": { arity: 1, returns: Kind.boolean, call: isBlank },
    "includes?": includes,
    "starts-with?": startsWith,
    "ends-with?": endsWith,
    "index-of": finding(false),
    "last-index-of": finding(true),
    "upper-case": casing((text) => text.toUpperCase()),
    "lower-case": casing((text) => text.toLowerCase()),
    capitalize: casing((text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()),
    trim: trimming(isSpace, "both"),
    triml: trimming(isSpace, "left"),
    trimr: trimming(isSpace, "right"),
    "trim-newline": trimming((code) => code === 10 || code === 13, "right"),
    join: { arity: [1, 2], returns: Kind.string, call: join },
    reverse: {
      arity: 1,
      returns: Kind.string,
      call: (s) => reversed(expectChars(s)),
    },
    escape: { arity: 2, returns: Kind.string, call: escapeWith },
    replace: replacing(true),
    "replace-first": replacing(false),
    split: {
      arity: [2, 3],
      returns: Kind.vector,
      call: split,
    },
    "split-lines": {
      arity: 1,
      returns: Kind.vector,
      call: (s) => split(s, LINE_END),
    },
  },
};

/** These are private, but ClojureScript only warns of their use. */
export const scriptClojureString: Model = {
  namespaces: ["clojure.string"],
  platform: "cljs",
  otherFunctions: ["replace-all", "replace-with", "seq-reverse", "re-surrogate-pair"],
};

export const jvmClojureString: Model = {
  namespaces: ["clojure.string"],
  platform: "clj",
  functions: {
    "re-quote-replacement": { arity: 1, returns: Kind.string, call: quoteReplacement },
  },
};
