import { illegalArgument, typeNameOf } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import type { Kind } from "../../values/kind.ts";
import { type Thrown, UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";

/** Instance methods by the kinds or the one class that has them. The first entry that fits wins. */
export type MethodTable = readonly (readonly [owner: Kind | string, methods: Functions])[];

/**
 * A method or constructor of a host class, of which gra models the overloads with these numbers of
 * arguments (an instance method's target counts). Any other number gives an Unknown, not a fault.
 */
export function member(
  counts: number | readonly number[],
  returns: NonNullable<NativeDefinition["returns"]>,
  body: (...args: Value[]) => Value,
): NativeDefinition {
  const modelled = [counts].flat();
  const call = (...args: Value[]) => {
    if (!modelled.includes(args.length)) throw UNDECIDED;
    return body(...args);
  };
  return { arity: [0, Infinity], returns, call };
}

/** A pure member of which only the kind of result is known. */
export function giving(returns: Kind): NativeDefinition {
  return { arity: [0, Infinity], returns };
}

/** The value as an instance of one of gra's classes. Anything else belongs to another overload. */
export function overload<T>(type: abstract new (...args: never[]) => T, value: Value): T {
  if (value instanceof type) return value;
  throw UNDECIDED;
}

/** What the JVM throws when no overload of a method takes the value. */
export function noOverload(value: Value, expected: string): Thrown {
  return illegalArgument(`expected ${expected}, got ${typeNameOf(value)}`);
}
