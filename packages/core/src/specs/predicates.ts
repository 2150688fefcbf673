import { Fn, Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { PredicateShape, Spec } from "./spec.ts";

/** What the kind of a value says about a standard predicate. */
export interface StandardPredicate {
  /** Every value of these kinds passes. */
  readonly whole: Kind;
  /** No value outside these kinds passes. */
  readonly kind: Kind;
  /** Outside `kind` it throws, where others give false. */
  readonly throws?: true;
}

const exactly = (kind: Kind): StandardPredicate => ({ whole: kind, kind });
const someOf = (kind: Kind, whole: Kind = 0): StandardPredicate => ({ whole, kind: kind | whole });
const onlyOn = (kind: Kind): StandardPredicate => ({ whole: 0, kind, throws: true });
/** Any class may implement a collection's interfaces. */
const collection = (kind: Kind) => someOf(Kind.object, kind);

/** The predicates that on the JVM hold of all values of some kinds, and of no other. */
export const KIND_TESTS: readonly [name: string, kind: Kind][] = [
  ["any?", Kind.any],
  ["some?", Kind.some],
  ["nil?", Kind.nil],
  ["true?", Kind.true],
  ["false?", Kind.false],
  ["boolean?", Kind.boolean],
  ["string?", Kind.string],
  ["char?", Kind.char],
  ["keyword?", Kind.keyword],
  ["symbol?", Kind.symbol],
  ["ident?", Kind.ident],
  ["uuid?", Kind.uuid],
  ["number?", Kind.number],
  ["int?", Kind.long],
  ["integer?", Kind.integer],
  ["double?", Kind.double],
  ["float?", Kind.double],
  ["ratio?", Kind.ratio],
  ["decimal?", Kind.decimal],
  ["rational?", Kind.number & ~Kind.double],
];

const JVM: Record<string, StandardPredicate> = {
  ...Object.fromEntries(KIND_TESTS.map(([name, kind]) => [name, exactly(kind)])),
  "pos-int?": someOf(Kind.long),
  "neg-int?": someOf(Kind.long),
  "nat-int?": someOf(Kind.long),
  "simple-keyword?": someOf(Kind.keyword),
  "qualified-keyword?": someOf(Kind.keyword),
  "simple-symbol?": someOf(Kind.symbol),
  "qualified-symbol?": someOf(Kind.symbol),
  "simple-ident?": someOf(Kind.ident),
  "qualified-ident?": someOf(Kind.ident),
  "inst?": someOf(Kind.object, Kind.inst),
  "fn?": someOf(Kind.object, Kind.fn),
  "ifn?": someOf(Kind.callable, Kind.callable & ~(Kind.object | Kind.map)),
  "map?": collection(Kind.map),
  "vector?": collection(Kind.vector),
  "set?": collection(Kind.set),
  "list?": collection(Kind.list),
  "seq?": collection(Kind.seq),
  "coll?": collection(Kind.coll),
  "sequential?": collection(Kind.sequential),
  "associative?": collection(Kind.map | Kind.vector),
  "indexed?": collection(Kind.vector),
  "seqable?": collection(Kind.seqable & ~Kind.object),
  "map-entry?": someOf(Kind.vector | Kind.object),
  "record?": someOf(Kind.map | Kind.object),
  "volatile?": someOf(Kind.cell | Kind.object),
  "delay?": someOf(Kind.cell | Kind.object),
  "var?": someOf(Kind.object),
  "uri?": someOf(Kind.object),
  "bytes?": someOf(Kind.object),
  "class?": someOf(Kind.object),
  "future?": someOf(Kind.object),
  "pos?": onlyOn(Kind.number),
  "neg?": onlyOn(Kind.number),
  "zero?": onlyOn(Kind.number),
  "even?": onlyOn(Kind.integer),
  "odd?": onlyOn(Kind.integer),
  "empty?": onlyOn(Kind.seqable),
  "not-empty": onlyOn(Kind.seqable & ~Kind.nil),
  seq: onlyOn(Kind.seqable & ~Kind.nil),
};

/** JavaScript has one type of number, no characters, and comparisons that take anything. */
const JAVASCRIPT: Record<string, StandardPredicate> = {
  ...JVM,
  "int?": someOf(Kind.number, Kind.long),
  "integer?": someOf(Kind.number, Kind.long),
  "pos-int?": someOf(Kind.number),
  "neg-int?": someOf(Kind.number),
  "nat-int?": someOf(Kind.number),
  "double?": exactly(Kind.number),
  "float?": exactly(Kind.number),
  "char?": someOf(Kind.string),
  "list?": someOf(Kind.lazy | Kind.object, Kind.list),
  "even?": onlyOn(Kind.number),
  "odd?": onlyOn(Kind.number),
};

function byFullName(table: Record<string, StandardPredicate>) {
  return new Map(Object.entries(table).map(([name, test]) => [`clojure.core/${name}`, test]));
}

const ON_JVM = byFullName(JVM);
const IN_JAVASCRIPT = byFullName(JAVASCRIPT);

export function standardPredicate({ name }: PredicateShape): StandardPredicate | undefined {
  return name === undefined
    ? undefined
    : (run.platform === "clj" ? ON_JVM : IN_JAVASCRIPT).get(name);
}

/** The full name of the var that a predicate is the value of. */
export function nameOfPredicate(test: Value): string | undefined {
  if (test instanceof Fn) return test.name.includes("/") ? test.name : undefined;
  const isVar = isUnknown(test) && test.origin.cause === "function" && test.inputs.length === 0;
  return isVar ? test.origin.name : undefined;
}

/** The function of `clojure.core` with this name, or nil in a world that has none. */
export function coreFunction(name: string): Value {
  return run.world.varValue(`clojure.core/${name}`) ?? null;
}

export function corePredicate(name: string): PredicateShape & { readonly text: string } {
  return { type: "predicate", test: coreFunction(name), name: `clojure.core/${name}`, text: name };
}

/** A test that a spec library makes itself. It is only given known values. */
export function ownPredicate(text: string, test: (value: Value) => Value): Spec {
  return { type: "predicate", test: new Native(text, { arity: 1, call: test }), text };
}
