import { VarRef } from "../../eval/var.ts";
import { illegalArgument, typeNameOf, wrongType } from "../../values/errors.ts";
import { hashString } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { LoadRun } from "../../values/load-run.ts";
import { Keyword, keyword, keywordIn, Sym, symbol } from "../../values/names.ts";
import { SILENT } from "../../values/observer.ts";
import { attempt, MacroRun, type Run, run, spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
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
  throw illegalArgument(`no conversion to symbol from ${typeNameOf(first)}`);
}

const symbolsMadeIn = new WeakMap<Run, number>();

/** The file's name and the stamp of the outermost call that the run is making. */
function outermostPlace(): string {
  let { site } = run;
  for (let call = run.stack; call; call = call.caller) site = call.site ?? site;
  return site
    ? `${site.source.path.replace(/^.*[\\/]/, "")} ${site.source.stampAt(site.start)}`
    : "";
}

/**
 * Each macro call and each top-level value has an unobserved run of its own, and their symbols must
 * differ, as in `(def a (gensym)) (def b (gensym))`. A check may show its numbers, so they are short.
 */
function nextSymbolNumber(): number {
  if (run.observer === SILENT || run instanceof LoadRun) {
    return 1_000_000 + (hashString(`${outermostPlace()} ${run.nextSerial()}`) >>> 0);
  }
  const next = (symbolsMadeIn.get(run) ?? 1000) + 1;
  symbolsMadeIn.set(run, next);
  return next;
}

/** A macro needs a symbol that it can bind, and any new one will do. */
function gensym(prefix: Value = "G__"): Value {
  const text = run instanceof MacroRun ? (attempt(() => strOf(prefix)) ?? "G__") : strOf(prefix);
  return symbol(text + nextSymbolNumber());
}

export const identFunctions: Functions = {
  name: {
    arity: 1,
    returns: Kind.string,
    call: (value) =>
      typeof value === "string" ? value : expectIdent(value, "a keyword, symbol or string").name,
  },
  namespace: {
    arity: 1,
    returns: Kind.string | Kind.nil,
    call: (value) => expectIdent(value, "a keyword or symbol").ns,
  },
  keyword: { arity: [1, 2], returns: keywordKind, call: toKeyword },
  "find-keyword": { arity: [1, 2], returns: Kind.keyword | Kind.nil },
  symbol: { arity: [1, 2], returns: Kind.symbol, call: toSymbol },
  gensym: { arity: [0, 1], returns: Kind.symbol, lenient: true, call: gensym },
};
