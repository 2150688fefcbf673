import { Throwable } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { exceptionFunctions } from "../core/exceptions.ts";
import type { Functions, Model } from "../model.ts";
import { EXCEPTION_CLASSES, EXCEPTION_INFO } from "./hierarchy.ts";
import { giving, member, overload } from "./members.ts";

export function reading(part: "message" | "data" | "cause", kind: Kind): NativeDefinition {
  return member(1, kind, (target) => overload(Throwable, target)[part]);
}

export const throwableMethods: Functions = {
  getMessage: reading("message", Kind.string | Kind.nil),
  getLocalizedMessage: reading("message", Kind.string | Kind.nil),
  getCause: reading("cause", Kind.error | Kind.nil),
  getData: reading("data", Kind.map | Kind.nil),
  getStackTrace: giving(Kind.object),
  printStackTrace: { ...giving(Kind.nil), effect: true },
};

/** The constructors of these take a message, a cause, both or neither. */
const CONVENTIONAL = /^java\.(?:lang|io)\.(?!Type|Enum)/;

function construct(className: string, [first, second = null]: Value[]): Throwable {
  const only = (value: Value, kind: Kind) => (kindOf(value) & ~(kind | Kind.nil)) === 0;
  const conventional = CONVENTIONAL.test(className);
  if (conventional && (first === undefined || only(first, Kind.string))) {
    return new Throwable(className, first ?? null, null, second);
  }
  const unknown = (kind: Kind) =>
    new Unknown(kind | Kind.nil, { cause: "function", name: className });
  const wraps = conventional && first instanceof Throwable;
  return new Throwable(className, unknown(Kind.string), null, wraps ? first : unknown(Kind.error));
}

function constructorOf(className: string): NativeDefinition {
  const call = (...args: Value[]) => {
    if (className !== EXCEPTION_INFO) return construct(className, args);
    const make = exceptionFunctions["ex-info"]?.call;
    if (!make || args.length < 2) throw UNDECIDED;
    return make(...args);
  };
  return { arity: [0, Infinity], returns: Kind.error, lenient: true, call };
}

export const throwableClasses: readonly Model[] = EXCEPTION_CLASSES.map((name) => ({
  namespaces: [name],
  functions: { new: constructorOf(name) },
}));
