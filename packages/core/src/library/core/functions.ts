import { call, callableKinds, Fn, Native, release, wrongKind } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP } from "../../values/map.ts";
import { attempt, run, scoped } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { Undecided } from "../../values/signals.ts";
import { hasKind, isUnknown, truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { closure, holds, MANY, unknownFrom } from "./operands.ts";

const ANY_COUNT = [0, MANY] as const;

/** A call whose arguments cannot be listed still has the callee's effect, and its kind of result. */
function applyToUnknown(f: Value, args: readonly Value[]): Value {
  if (!(kindOf(f) & callableKinds())) throw wrongKind(f, "a function");
  const definition = f instanceof Native ? f.definition : undefined;
  const kind = typeof definition?.returns === "number" ? definition.returns : Kind.any;
  const result = unknownFrom(kind, args);
  if (f instanceof Native && definition?.effect) run.observer.effect(f.name);
  release([f, ...args], result.origin);
  if (isUnknown(f)) run.observer.calledUnknown(f, args);
  return result.settled;
}

function apply(f: Value, ...args: Value[]): Value {
  let spread: Value[];
  try {
    spread = toArray(args.at(-1) ?? null);
  } catch (caught) {
    if (caught instanceof Undecided) return applyToUnknown(f, args);
    throw caught;
  }
  return call(f, args.length === 1 ? spread : args.slice(0, -1).concat(spread));
}

const IDENTITY = closure("identity", [], 1, (value) => value);

export function comp(...fs: Value[]): Value {
  const innermost = fs.at(-1);
  if (innermost === undefined) return IDENTITY;
  if (fs.length === 1) return innermost;
  const outer = fs.slice(0, -1);
  return closure("comp", fs, ANY_COUNT, (...args) =>
    outer.reduceRight((value, f) => call(f, [value]), call(innermost, args)),
  );
}

function partial(f: Value, ...given: Value[]): Value {
  if (given.length === 0) return f;
  return closure("partial", [f, ...given], ANY_COUNT, (...args) => call(f, [...given, ...args]));
}

function orDefault(value: Value, fallback: Value | undefined): Value {
  if (fallback === undefined || (kindOf(value) & Kind.nil) === 0) return value;
  if (!isUnknown(value)) return fallback;
  return value.derive((value.kind & Kind.some) | kindOf(fallback));
}

function fnil(f: Value, ...fallbacks: Value[]): Value {
  return closure("fnil", [f, ...fallbacks], [Math.min(fallbacks.length, 2), MANY], (...args) =>
    call(
      f,
      args.map((arg, i) => orDefault(arg, fallbacks[i])),
    ),
  );
}

/** The order in which predicates meet arguments. It decides which answer comes first. */
function trials(predicates: readonly Value[], args: readonly Value[]): [Value, Value][] {
  const byPredicate = (some: readonly Value[]) =>
    predicates.flatMap((p) => some.map((arg): [Value, Value] => [p, arg]));
  const [head, tail] = [args.slice(0, 3), args.slice(3)];
  if (predicates.length > 3) return [...byPredicate(head), ...byPredicate(tail)];
  return [...byPredicate(head), ...tail.flatMap((arg) => byPredicate([arg]))];
}

function someFn(...predicates: Value[]): Value {
  return closure("some-fn", predicates, ANY_COUNT, (...args) => {
    let answer: Value = null;
    for (const [predicate, arg] of trials(predicates, args)) {
      answer = call(predicate, [arg]);
      if (truthy(answer)) return answer;
    }
    return predicates.length > 3 || args.length > 3 ? null : answer;
  });
}

function everyPred(...predicates: Value[]): Value {
  const call = (...args: Value[]) => trials(predicates, args).every(([p, arg]) => holds(p, arg));
  const definition = { arity: ANY_COUNT, returns: Kind.boolean, lenient: true, call } as const;
  return new Native("clojure.core/every-pred", definition, predicates);
}

function memoize(f: Value): Value {
  // A top-level function outlives a run, and what one run computed must not reach the next.
  let home = run;
  let results = EMPTY_MAP;
  return closure("memoize", [f], ANY_COUNT, (...args) => {
    if (home !== run) [home, results] = [run, EMPTY_MAP];
    const key = new Vector([...args]);
    if (attempt(() => key.hash()) === undefined) return call(f, args);
    const known = results.lookup(key);
    if (known !== undefined) return known;
    const result = call(f, args);
    results = results.assoc(key, result);
    return result;
  });
}

/** `bound-fn*`: the bindings in force when it is made override those in force when it is called. */
function boundFn(f: Value): Value {
  const kept = run.bindings;
  return closure("bound-fn*", [f], ANY_COUNT, (...args) =>
    scoped({ bindings: new Map([...run.bindings, ...kept]) }, () => call(f, args)),
  );
}

function trampoline(f: Value, ...args: Value[]): Value {
  let result = call(f, args);
  while (result instanceof Fn) result = call(result, []);
  return isUnknown(result) && result.kind & Kind.fn ? result.derive(Kind.any) : result;
}

const maker = { returns: Kind.fn, lenient: true } as const;

export const functionFunctions: Functions = {
  apply: { arity: [2, MANY], lenient: true, call: apply },
  identity: IDENTITY.definition,
  trampoline: { arity: [1, MANY], lenient: true, call: trampoline },
  comp: { ...maker, arity: ANY_COUNT, call: comp },
  partial: { ...maker, arity: [1, MANY], call: partial },
  fnil: { ...maker, arity: [2, 4], call: fnil },
  "some-fn": { ...maker, arity: [1, MANY], call: someFn },
  "every-pred": { ...maker, arity: [1, MANY], call: everyPred },
  "bound-fn*": { ...maker, arity: 1, call: boundFn },
  memoize: { ...maker, arity: 1, call: memoize },
  constantly: {
    ...maker,
    arity: 1,
    call: (value) => closure("constantly", [value], ANY_COUNT, () => value),
  },
  complement: {
    ...maker,
    arity: 1,
    call: (f) =>
      closure("complement", [f], ANY_COUNT, (...args) => hasKind(call(f, args), Kind.falsy)),
  },
  juxt: {
    ...maker,
    arity: [1, MANY],
    call: (...fs) =>
      closure("juxt", fs, ANY_COUNT, (...args) => new Vector(fs.map((f) => call(f, args)))),
  },
};
