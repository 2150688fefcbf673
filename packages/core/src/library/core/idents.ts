import { VarRef } from "../../eval/var.ts";
import { illegalArgument, wrongType } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword, keyword, keywordIn, Sym, symbol } from "../../values/names.ts";
import { SILENT } from "../../values/observer.ts";
import { type Run, run, spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { classNameOf, kindOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { expectString, strOf } from "./text.ts";

export function isIdent(value: Value): value is Keyword | Sym {
  return value instanceof Keyword || value instanceof Sym;
}

function expectIdent(value: Value, expected: string): Keyword | Sym {
  if (isIdent(value)) return value;
  // A type of the user's may implement Named.
  throw kindOf(value) === Kind.object ? UNDECIDED : wrongType(value, expected);
}

/** Keywords are never freed, so a long name costs in full. */
function paidFor(text: string): string {
  spendOnSize(text.length * 4);
  return text;
}

function namespacePart(value: Value): string | null {
  return value === null ? null : namePart(value);
}

function namePart(value: Value): string {
  if (run.platform === "clj") return paidFor(expectString(value));
  if (typeof value === "string") return paidFor(value);
  throw UNDECIDED;
}

function toKeyword(first: Value, second?: Value): Value {
  if (second !== undefined) {
    const plain = (part: Value) => (run.platform === "cljs" && isIdent(part) ? part.name : part);
    return keywordIn(namespacePart(plain(first)), namePart(plain(second)));
  }
  if (isIdent(first)) return keywordIn(first.ns, first.name);
  if (typeof first !== "string") return null;
  // ClojureScript splits at every slash, and keeps the whole text beside the parts.
  if (run.platform === "cljs" && /\/.*\/|^\/|\/$/s.test(first)) throw UNDECIDED;
  return keyword(paidFor(first));
}

function keywordKind(args: readonly Value[]): Kind {
  const [only = null] = args;
  if (args.length === 2) return Kind.keyword;
  const named = Kind.ident | Kind.string;
  return (kindOf(only) & named ? Kind.keyword : 0) | (kindOf(only) & ~named ? Kind.nil : 0);
}

function nameOnPlatform(varName: string): string {
  return run.platform === "cljs" ? varName.replace(/^clojure\.core\//, "cljs.core/") : varName;
}

function toSymbol(first: Value, second?: Value): Value {
  if (second === null) throw UNDECIDED;
  if (second !== undefined) return new Sym(namespacePart(first), namePart(second));
  if (first instanceof Sym) return first;
  if (first instanceof Keyword) return new Sym(first.ns, first.name);
  if (first instanceof VarRef) return symbol(nameOnPlatform(first.name));
  if (typeof first === "string") return symbol(paidFor(first));
  throw illegalArgument(`no conversion to symbol from ${classNameOf(first)}`);
}

const symbolsMadeIn = new WeakMap<Run, number>();
let symbolsMadeUnobserved = 1_000_000;

/**
 * Macros are expanded unobserved, each in a run of its own, and their symbols must differ across
 * runs. In a check the number may be shown, so there it depends on that run alone.
 */
function nextSymbolNumber(): number {
  if (run.observer === SILENT) return ++symbolsMadeUnobserved;
  const next = (symbolsMadeIn.get(run) ?? 1000) + 1;
  symbolsMadeIn.set(run, next);
  return next;
}

export const identFunctions: Functions = {
  name: {
    arity: 1,
    returns: Kind.string,
    takes: [Kind.ident | Kind.string | Kind.object],
    call: (value) =>
      typeof value === "string" ? value : expectIdent(value, "a keyword, symbol or string").name,
  },
  namespace: {
    arity: 1,
    returns: Kind.string | Kind.nil,
    takes: [Kind.ident | Kind.object],
    call: (value) => expectIdent(value, "a keyword or symbol").ns,
  },
  keyword: { arity: [1, 2], returns: keywordKind, call: toKeyword },
  "find-keyword": { arity: [1, 2], returns: Kind.keyword | Kind.nil },
  symbol: { arity: [1, 2], returns: Kind.symbol, call: toSymbol },
  gensym: {
    arity: [0, 1],
    returns: Kind.symbol,
    call: (prefix = "G__") => symbol(strOf(prefix) + nextSymbolNumber()),
  },
};
