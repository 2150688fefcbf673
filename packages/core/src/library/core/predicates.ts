import { VarRef } from "../../eval/var.ts";
import { isSpecialName } from "../../expand/special-forms.ts";
import { KIND_TESTS } from "../../specs/predicates.ts";
import { Cell } from "../../values/cell.ts";
import { Delay } from "../../values/delay.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue, OpenMap } from "../../values/map.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { Double, Float } from "../../values/numbers.ts";
import { Queue } from "../../values/queue.ts";
import { LongRange } from "../../values/range.ts";
import { run } from "../../values/run.ts";
import { isForeign } from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { hasKind, isUnknown } from "../../values/unknown.ts";
import { classNameOf, isObj, kindOf, type Value } from "../../values/value.ts";
import { MapEntry } from "../../values/vector.ts";
import { ClassValue } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { Eduction } from "./pipelines.ts";
import { Reduced } from "./reduction.ts";
import { Transient } from "./transient.ts";

interface TypeTest {
  /** Every value of these kinds passes. */
  readonly kind: Kind;
  /** Some values of these kinds pass. */
  readonly maybe?: Kind;
  /** Whether a known value of a `maybe` kind passes. */
  readonly passes?: (value: Value) => boolean;
}

function signed(passes: (value: number | bigint) => boolean): TypeTest {
  const test = (value: Value) => {
    run.observer.compared("order", value, 0);
    return (typeof value === "number" || typeof value === "bigint") && passes(value);
  };
  return { kind: 0, maybe: Kind.long, passes: test };
}

function named(maybe: Kind, qualified: boolean): TypeTest {
  const passes = (value: Value) =>
    (value instanceof Keyword || value instanceof Sym) && (value.ns !== null) === qualified;
  return { kind: 0, maybe, passes };
}

function instanceOf(maybe: Kind, type: abstract new (...args: never[]) => unknown): TypeTest {
  return { kind: 0, maybe, passes: (value) => value instanceof type };
}

export function isRecord(value: Value): boolean {
  return value instanceof MapValue && !value.className.startsWith("clojure.lang.");
}

function isSorted(value: Value): boolean {
  const map = value instanceof SetValue ? value.members : value;
  return classNameOf(map) === "clojure.lang.PersistentTreeMap";
}

function isCounted(value: Value): boolean {
  if (value instanceof LongRange) return true;
  if (classNameOf(value) === "clojure.lang.LazySeq") return false;
  throw UNDECIDED;
}

function isCallable(value: Value): boolean {
  if (isForeign(value)) throw UNDECIDED;
  return isObj(value) && value.invoke !== undefined && value.className !== "java.lang.Class";
}

function isHostInstance(value: Value): boolean {
  if (isForeign(value)) throw UNDECIDED;
  return false;
}

/** A test for a class of the host's, of which gra makes no value: only an Unknown may pass. */
const HOST_CLASS: TypeTest = { kind: 0, maybe: Kind.object, passes: isHostInstance };

/** The one-argument tests of a value's type, as the JVM answers them. */
export const TYPE_TESTS: ReadonlyMap<string, TypeTest> = new Map<string, TypeTest>([
  ...KIND_TESTS.map(([name, kind]) => [name, { kind }] as const),
  ["pos-int?", signed((value) => value > 0)],
  ["neg-int?", signed((value) => value < 0)],
  ["nat-int?", signed((value) => value >= 0)],
  ["simple-keyword?", named(Kind.keyword, false)],
  ["simple-symbol?", named(Kind.symbol, false)],
  ["simple-ident?", named(Kind.ident, false)],
  ["qualified-keyword?", named(Kind.keyword, true)],
  ["qualified-symbol?", named(Kind.symbol, true)],
  ["qualified-ident?", named(Kind.ident, true)],
  ["inst?", { kind: Kind.inst }],
  ["fn?", { kind: Kind.fn }],
  ["ifn?", { kind: Kind.callable & ~Kind.object, maybe: Kind.object, passes: isCallable }],
  ["coll?", { kind: Kind.coll }],
  ["list?", { kind: Kind.list }],
  ["seq?", { kind: Kind.seq }],
  ["vector?", { kind: Kind.vector }],
  ["map?", { kind: Kind.map }],
  ["set?", { kind: Kind.set }],
  ["sequential?", { kind: Kind.sequential }],
  ["associative?", { kind: Kind.map | Kind.vector }],
  ["indexed?", { kind: Kind.vector }],
  ["seqable?", { kind: Kind.seqable & ~Kind.object, maybe: Kind.object, passes: isHostInstance }],
  ["counted?", { kind: Kind.coll & ~Kind.lazy, maybe: Kind.lazy, passes: isCounted }],
  ["reversible?", { kind: Kind.vector, maybe: Kind.map | Kind.set, passes: isSorted }],
  ["sorted?", { kind: 0, maybe: Kind.map | Kind.set, passes: isSorted }],
  ["record?", { kind: 0, maybe: Kind.map, passes: isRecord }],
  ["map-entry?", instanceOf(Kind.vector, MapEntry)],
  ["var?", instanceOf(Kind.object, VarRef)],
  ["reduced?", instanceOf(Kind.object, Reduced)],
  ["delay?", instanceOf(Kind.cell, Delay)],
  ["volatile?", { kind: 0, maybe: Kind.cell, passes: (value) => isVolatile(value) }],
  ["class?", instanceOf(Kind.object, ClassValue)],
  ["chunked-seq?", { kind: 0, maybe: Kind.lazy | Kind.object }],
  ["special-symbol?", { kind: 0, maybe: Kind.symbol, passes: isSpecialSymbol }],
  ["bytes?", HOST_CLASS],
  ["uri?", HOST_CLASS],
  ["future?", HOST_CLASS],
  ["tagged-literal?", HOST_CLASS],
  ["reader-conditional?", HOST_CLASS],
]);

/** The platforms differ in names with a star, such as `js*` and `reify*`, and in a few others. */
function isSpecialSymbol(value: Value): boolean {
  if (!(value instanceof Sym)) return false;
  if (/\*$|^(?:ns|monitor-.*)$/.test(value.full)) throw UNDECIDED;
  return isSpecialName(value.full);
}

function isVolatile(value: Value): boolean {
  return value instanceof Cell && value.flavour === "volatile";
}

function predicate(test: TypeTest): NativeDefinition {
  const { kind, maybe = 0, passes } = test;
  const call = (value: Value): Value => {
    if (!passes || (kindOf(value) & maybe) === 0) return hasKind(value, kind, maybe);
    if (!isUnknown(value)) return passes(value);
    // Two tests with the same kinds, such as `pos-int?` and `neg-int?`, must not share an answer.
    return value.remember(test, [], () => {
      const answer = value.derive(Kind.boolean);
      answer.onDecided = (truth) => value.narrow(truth ? kind | maybe : ~kind);
      return answer;
    });
  };
  return { arity: 1, returns: Kind.boolean, lenient: true, call };
}

/** A type test with a class of values for which the kind gives the wrong answer. */
function except(
  name: string,
  exception: (value: Value) => boolean,
  answer = false,
): NativeDefinition {
  const plain = predicate(TYPE_TESTS.get(name) ?? { kind: 0 });
  const call = (value: Value) => (exception(value) ? answer : (plain.call?.(value) ?? null));
  return { ...plain, call };
}

/** `inst?` asks the protocol `Inst`, which a project may extend to any type. */
export function mayExtendInst(): boolean {
  return run.world.registered("extension", "clojure.core/Inst").length > 0;
}

function isExtendedInst(value: Value): boolean {
  if (kindOf(value) !== Kind.inst && mayExtendInst()) throw UNDECIDED;
  return false;
}

export const predicateFunctions: Functions = {
  ...Object.fromEntries(Array.from(TYPE_TESTS, ([name, test]) => [name, predicate(test)])),
  "seq?": except("seq?", (value) => value instanceof Queue),
  "inst?": except("inst?", isExtendedInst),
  "ifn?": except("ifn?", (value) => !(value instanceof OpenMap) && isRecord(value)),
  "sequential?": except("sequential?", (value) => value instanceof Eduction, true),
  "double?": except("double?", (value) => value instanceof Float),
  "counted?": except("counted?", (value) => value instanceof Transient, true),
  "indexed?": except(
    "indexed?",
    (value) => value instanceof Transient && value.content().kind === Kind.vector,
    true,
  ),
  not: predicate({ kind: Kind.falsy }),
  boolean: predicate({ kind: Kind.truthy }),
};

/** ClojureScript tells an integer by its printed digits, which from 1e21 have an exponent. */
function isScriptInteger(number: number): boolean {
  return Number.isInteger(number) && Math.abs(number) < 1e21;
}

function whole(passes: (value: number) => boolean): NativeDefinition {
  const test = (value: Value) => {
    const number = value instanceof Double ? value.value : Number(value);
    run.observer.compared("order", value, 0);
    return isScriptInteger(number) && passes(number);
  };
  return predicate({ kind: 0, maybe: Kind.long | Kind.double, passes: test });
}

const isWhole = (value: Value) => value instanceof Double && isScriptInteger(value.value);
const isCharacter = (value: Value) => typeof value === "string" && value.length === 1;

/** JavaScript has one kind of number, and no characters. */
export const cljsPredicateFunctions: Functions = {
  "int?": predicate({ kind: Kind.integer, maybe: Kind.double, passes: isWhole }),
  "integer?": predicate({ kind: Kind.integer, maybe: Kind.double, passes: isWhole }),
  "pos-int?": whole((value) => value > 0),
  "neg-int?": whole((value) => value < 0),
  "nat-int?": whole((value) => value >= 0),
  "double?": predicate({ kind: Kind.number }),
  "float?": predicate({ kind: Kind.number }),
  "char?": predicate({ kind: 0, maybe: Kind.string, passes: isCharacter }),
  "counted?": predicate({
    kind: (Kind.coll & ~Kind.lazy) | Kind.nil,
    maybe: Kind.lazy | Kind.object,
  }),
  "reversible?": predicate({ kind: Kind.vector, maybe: Kind.coll }),
  // A range is indexed there.
  "indexed?": predicate({ kind: Kind.vector, maybe: Kind.lazy | Kind.object }),
  // A class is a function there.
  "fn?": except("fn?", (value) => value instanceof ClassValue, true),
  "array?": predicate(HOST_CLASS),
  "object?": predicate(HOST_CLASS),
  "js-symbol?": predicate(HOST_CLASS),
  "undefined?": predicate({ kind: 0, maybe: Kind.nil }),
  "js-iterable?": predicate({ kind: Kind.string, maybe: Kind.coll | Kind.object }),
  "regexp?": predicate({ kind: Kind.regex }),
  // A cons is a list there.
  "list?": predicate({ kind: Kind.list, maybe: Kind.lazy, passes: isScriptList }),
};

function isScriptList(value: Value): boolean {
  if (classNameOf(value) === "clojure.lang.Cons") throw UNDECIDED;
  return false;
}
