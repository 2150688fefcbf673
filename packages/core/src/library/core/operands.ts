import { pairsOf } from "../../reader/form.ts";
import { absorb } from "../../values/cell.ts";
import { failure, illegalArgument, wrongType } from "../../values/errors.ts";
import { call, Native, type NativeDefinition, nameOfKind } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { numericValue } from "../../values/magnitude.ts";
import { Double } from "../../values/numbers.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { isForeign, items } from "../../values/seq.ts";
import { type Thrown, UNDECIDED, type Undecided } from "../../values/signals.ts";
import { isUnknown, truthy, Unknown } from "../../values/unknown.ts";
import { kindOf, type Obj, type Value } from "../../values/value.ts";
import { hasHostBehaviour, isTyped } from "../polymorphism/types.ts";

// How the collection functions read their arguments, and refuse the wrong ones.

export const MANY = Number.POSITIVE_INFINITY;

/** What `seq` and `next` give. */
export const SEQ_OR_NIL = Kind.seq | Kind.nil;

/** A host object may implement any interface, and an Unknown may be of any kind that it allows. */
function mayFit(value: Value, wanted: Kind): boolean {
  if (isTyped(value) && hasHostBehaviour(value.userType)) return true;
  return isForeign(value) || (isUnknown(value) && (value.kind & wanted) !== 0);
}

/** What to throw for a value that failed the cast to `expected`, which has the kinds `wanted`. */
export function notA(value: Value, expected: string, wanted: Kind): Thrown | Undecided {
  if (mayFit(value, wanted)) return UNDECIDED;
  if (!isUnknown(value)) return wrongType(value, expected);
  return failure("java.lang.ClassCastException", `expected ${expected}, got ${nameOfKind(value)}`);
}

export function unsupported(name: string, value: Value, wanted: Kind): Thrown | Undecided {
  if (mayFit(value, wanted)) return UNDECIDED;
  const message = `${name} not supported on this type: ${nameOfKind(value)}`;
  return failure("java.lang.UnsupportedOperationException", message);
}

export function outOfBounds(): Thrown {
  const message = run.platform === "cljs" ? "Index out of bounds" : null;
  return failure("java.lang.IndexOutOfBoundsException", message);
}

/** For a call that throws on the JVM, and in ClojureScript does what JavaScript happens to do. */
export function onJvm(thrown: Thrown | Undecided): Thrown | Undecided {
  return run.platform === "clj" ? thrown : UNDECIDED;
}

/** Any number, as a size or an index. */
export function amount(value: Value): number {
  if (typeof value === "number") return value;
  const size = kindOf(value) & Kind.number ? numericValue(value) : undefined;
  if (size !== undefined && !(value instanceof Double && Number.isNaN(size))) return size;
  throw value instanceof Double ? UNDECIDED : onJvm(notA(value, "a number", Kind.number));
}

/** A size that only a whole number gives a plain meaning to. */
export function wholeAmount(value: Value): number {
  const size = amount(value);
  if ((kindOf(value) & Kind.integer) === 0) throw UNDECIDED;
  return size;
}

/** Gives up at once on an Unknown collection, so that a lazy function's result is an Unknown. */
export function walkable(coll: Value): Value {
  if (isUnknown(coll)) items(coll);
  return coll;
}

/** Whether a predicate holds of a value. */
export function holds(predicate: Value, value: Value): boolean {
  return truthy(call(predicate, [value]));
}

/** Alternating keys and values. */
export function pairs(flat: readonly Value[]): [Value, Value][] {
  if (flat.length % 2 === 1) {
    throw onJvm(illegalArgument(`No value supplied for key: ${describe(flat.at(-1) ?? null)}`));
  }
  return pairsOf(flat);
}

/** A function made at run time, which closes over `held`. It sees Unknown arguments. */
export function closure(
  name: string,
  held: readonly Value[],
  arity: NativeDefinition["arity"],
  body: (...args: Value[]) => Value,
): Native {
  return new Native(`clojure.core/${name}`, { arity, lenient: true, call: body }, held);
}

/** A value's metadata. That of an Unknown is unknown. */
export function metaOf(value: Value): Value {
  if (typeof value !== "object" || value === null) return null;
  if (!isUnknown(value)) return value.meta ?? null;
  return value.remember(metaOf, [], () => value.derive(Kind.map | Kind.nil));
}

/** `result` with the metadata of `source`. */
export function withMetaOf(source: Value, result: Obj): Value {
  const meta = metaOf(source);
  return meta === null ? result : (result.withMeta?.(meta) ?? result);
}

/** A new Unknown that was computed from these values. */
export function unknownFrom(kind: Kind, inputs: readonly Value[]): Unknown {
  const origin = inputs.find(isUnknown)?.origin ?? { cause: "open", name: "a collection" };
  absorb(inputs, origin);
  return new Unknown(kind, origin, inputs);
}
