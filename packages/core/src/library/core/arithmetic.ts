import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Double, jsNumber } from "../../values/numbers.ts";
import { run, spendOnSize } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { isNotANumber } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import {
  absolute,
  add,
  divide,
  modulus,
  multiply,
  negate,
  type Operation,
  type Overflow,
  quotient,
  remainder,
  signOf,
  subtract,
} from "./operations.ts";
import { strOf } from "./text.ts";
import { compareNumbers, expectNumbers, jsOperand, type Num, toJsNumber } from "./tower.ts";

const JS_NUMBER = Kind.long | Kind.double;

/** The kinds that adding or multiplying these may give. `extra` is what two longs may also give. */
function resultKind(args: readonly Value[], extra: Kind = 0): Kind {
  if (run.platform === "cljs") return JS_NUMBER;
  const kinds = args.map((arg) => kindOf(arg) & Kind.number);
  if (kinds.includes(Kind.double)) return Kind.double;
  const any = kinds.reduce((all, kind) => all | kind, extra);
  return (any & Kind.ratio ? any | Kind.bigint : any) || Kind.number;
}

/** In ClojureScript `+` joins whatever is not a number, nil or a boolean as text. */
function sumKind(args: readonly Value[], extra: Kind): Kind {
  const joins = args.some((arg) => kindOf(arg) & ~(Kind.number | Kind.nil | Kind.boolean));
  return resultKind(args, extra) | (joins && run.platform === "cljs" ? Kind.string : 0);
}

function jsAdd(a: Value, b: Value): Value {
  if (a instanceof Inst || b instanceof Inst) throw UNDECIDED;
  const [x, y] = [jsOperand(a), jsOperand(b)];
  if (typeof x === "number" && typeof y === "number") return jsNumber(x + y);
  const [left, right] = [a === null ? "null" : strOf(a), b === null ? "null" : strOf(b)];
  spendOnSize(left.length + right.length);
  return left + right;
}

type JsOperation = (a: Value, b: Value) => Value;

function onJsNumbers(operate: (a: number, b: number) => number): JsOperation {
  return (a, b) => jsNumber(operate(toJsNumber(a), toJsNumber(b)));
}

const jsSubtract = onJsNumbers((a, b) => a - b);
const jsMultiply = onJsNumbers((a, b) => a * b);

interface Fold {
  readonly arity: NativeDefinition["arity"];
  readonly returns: (args: readonly Value[]) => Kind;
  readonly jvm: (a: Num, b: Num) => Num;
  readonly js: JsOperation;
  /** The operands, where they are not just the arguments. */
  readonly operands?: (args: Value[]) => Value[];
}

function fold({ arity, returns, jvm, js, operands }: Fold): NativeDefinition {
  const call = (...args: Value[]): Value => {
    const all = operands ? operands(args) : args;
    if (run.platform === "cljs") return all.reduce((a, b) => js(a, b));
    const [a, b] = all;
    if (all.length === 2 && typeof a === "number" && typeof b === "number") return jvm(a, b);
    // `(+ x)` only casts `x` to Number, and nil passes that cast.
    if (all.length === 1 && a === null) return null;
    return expectNumbers(all).reduce((x, y) => jvm(x, y));
  };
  return { arity, returns, lenient: true, call };
}

/** `+`, `-`, `*`, `inc` and `dec` for one way of treating overflow. */
function family(overflow: Overflow) {
  const extra = overflow === "promote" ? Kind.bigint : 0;
  const returns = (args: readonly Value[]) => resultKind(args, extra);
  const checked = (operate: Operation) => (a: Num, b: Num) => operate(a, b, overflow);
  const orElse = (identity: number) => (args: Value[]) => (args.length > 0 ? args : [identity]);
  const andOne = (args: Value[]) => [...args, 1];
  const sum = { returns: (args: readonly Value[]) => sumKind(args, extra), jvm: checked(add) };
  const difference = { returns, jvm: checked(subtract), js: jsSubtract };
  const minus = fold({ ...difference, arity: [1, Infinity] });
  const negated = (value: Value) =>
    run.platform === "cljs"
      ? jsSubtract(0, value)
      : negate(expectNumbers([value])[0] ?? 0, overflow);
  return {
    plus: fold({ ...sum, js: jsAdd, arity: [0, Infinity], operands: orElse(0) }),
    inc: fold({ ...sum, js: jsAdd, arity: 1, operands: andOne }),
    dec: fold({ ...difference, arity: 1, operands: andOne }),
    minus: {
      ...minus,
      call: (...args: Value[]) =>
        args.length === 1 ? negated(args[0] ?? null) : (minus.call?.(...args) ?? null),
    },
    times: fold({
      arity: [0, Infinity],
      returns,
      jvm: checked(multiply),
      js: jsMultiply,
      operands: orElse(1),
    }),
  };
}

function noteDivisors(args: Value[]): Value[] {
  for (const divisor of args.slice(1)) run.observer.compared("equal", divisor, 0);
  return args;
}

function integerDivision(jvm: Fold["jvm"], compute: (a: number, b: number) => number) {
  const numeric = onJsNumbers(compute);
  const js: JsOperation = (a, b) => {
    // `mod` adds its divisor, and JavaScript's `+` joins text.
    if ((kindOf(b) & (Kind.number | Kind.boolean | Kind.nil)) === 0 && jvm === modulus)
      throw UNDECIDED;
    return numeric(a, b);
  };
  return fold({ arity: 2, returns: resultKind, jvm, js, operands: noteDivisors });
}

function jsQuotient(a: number, b: number): number {
  return Math.trunc((a - (a % b)) / b);
}

/** `max` with 1 and `min` with -1. A tie goes to the later one, and NaN wins. */
function extreme(direction: number): NativeDefinition {
  const jvm = (a: Num, b: Num): Num => {
    run.observer.compared("order", a, b);
    if (isNotANumber(a)) return a;
    if (a instanceof Double && b instanceof Double && signOf(a) === 0 && signOf(b) === 0) {
      return new Double((direction > 0 ? Math.max : Math.min)(a.value, b.value));
    }
    return compareNumbers(a, b) === direction ? a : b;
  };
  const js = (a: Value, b: Value): Value => {
    const [x, y] = [jsOperand(a), jsOperand(b)];
    // What NaN, or text that is no number, does here differs between ClojureScript's versions.
    if (Number.isNaN(Number(x)) || Number.isNaN(Number(y))) throw UNDECIDED;
    return (direction > 0 ? x > y : x < y) ? a : b;
  };
  const returns = (args: readonly Value[]) => {
    const any = args.reduce<Kind>((all, arg) => all | kindOf(arg), 0);
    return run.platform === "cljs" || args.length === 1 ? any : any & Kind.number || Kind.number;
  };
  const many = fold({ arity: [1, Infinity], returns, jvm, js });
  const call = (...args: Value[]) => (args.length === 1 ? args[0] : many.call?.(...args)) ?? null;
  return { ...many, call };
}

const exact = family("throw");
const promoting = family("promote");
const wrapping = family("wrap");

export const arithmeticFunctions: Functions = {
  "+": exact.plus,
  "-": exact.minus,
  "*": exact.times,
  inc: exact.inc,
  dec: exact.dec,
  "+'": promoting.plus,
  "-'": promoting.minus,
  "*'": promoting.times,
  "inc'": promoting.inc,
  "dec'": promoting.dec,
  "/": fold({
    arity: [1, Infinity],
    returns: (args) => resultKind(args, Kind.ratio),
    jvm: divide,
    js: onJsNumbers((a, b) => a / b),
    operands: (args) => noteDivisors(args.length === 1 ? [1, ...args] : args),
  }),
  quot: integerDivision(quotient, jsQuotient),
  rem: integerDivision(remainder, (a, b) => a - b * jsQuotient(a, b)),
  mod: integerDivision(modulus, (a, b) => ((a % b) + b) % b),
  abs: fold({
    arity: 1,
    returns: resultKind,
    jvm: absolute,
    js: onJsNumbers(Math.abs),
    operands: (args) => [...args, 0],
  }),
  max: extreme(1),
  min: extreme(-1),
  "unchecked-inc": wrapping.inc,
  "unchecked-dec": wrapping.dec,
  "unchecked-negate": { ...wrapping.minus, arity: 1 },
  "unchecked-add": { ...wrapping.plus, arity: takesTwoOnTheJvm },
  "unchecked-subtract": { ...wrapping.minus, arity: takesTwoOnTheJvm },
  "unchecked-multiply": { ...wrapping.times, arity: takesTwoOnTheJvm },
};

function takesTwoOnTheJvm(count: number): boolean {
  return count === 2 || (run.platform === "cljs" && count > 0);
}
