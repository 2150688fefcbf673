import { failure, wrongType } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, truthy, type Unknown } from "../../values/unknown.ts";
import { classNameOf, isObj, kindOf, type Value } from "../../values/value.ts";
import { ClassValue, classOf, FinalClass, isInstance, kindOfClass } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { isTyped } from "../polymorphism/types.ts";

function expectClass(value: Value): ClassValue {
  if (value instanceof ClassValue) return value;
  if (run.platform === "cljs" || kindOf(value) & Kind.object) throw UNDECIDED;
  throw wrongType(value, "a class");
}

/** An unknown boolean. Deciding it true narrows the Unknown to the kinds that the class has. */
function unknownInstanceTest(value: Unknown, type: ClassValue): Value {
  return value.remember(isInstance, [type.name], () => {
    const test = value.derive(Kind.boolean);
    test.onDecided = (truth) => truth && value.narrow(kindOfClass(type.name) ?? Kind.some);
    return test;
  });
}

/** `(catch lib/Oops e …)` knows its class by name, and `lib/Oops` is a var that gra cannot see. */
function isOfUnknownClass({ instanceOf }: Unknown, type: Unknown): boolean {
  return instanceOf === type || (type.behaviour !== undefined && instanceOf === type.origin.name);
}

function instanceTest(given: Value, value: Value): Value {
  if (isUnknown(given) && isUnknown(value) && isOfUnknownClass(value, given)) return true;
  const type = expectClass(given);
  if (type instanceof FinalClass && isTyped(value)) return value.userType.className === type.name;
  const verdict = isInstance(value, type.name);
  if (verdict !== undefined) return verdict;
  if (isUnknown(value)) return unknownInstanceTest(value, type);
  throw UNDECIDED;
}

function typeOf(value: Value): Value {
  const meta = run.platform === "clj" && isObj(value) ? value.meta : undefined;
  const tagged = get(meta ?? null, keyword("type"));
  if (isUnknown(tagged)) throw UNDECIDED;
  return truthy(tagged) ? tagged : classOf(value);
}

function cast(given: Value, value: Value): Value {
  const type = expectClass(given);
  const verdict = value === null || isInstance(value, type.name);
  if (verdict === undefined) throw UNDECIDED;
  if (verdict) return value;
  const message = `Cannot cast ${classNameOf(value)} to ${type.name}`;
  throw failure("java.lang.ClassCastException", message);
}

export const classFunctions: Functions = {
  class: { arity: 1, returns: Kind.object | Kind.nil, call: classOf },
  type: { arity: 1, call: typeOf },
  "instance?": { arity: 2, returns: Kind.boolean, lenient: true, call: instanceTest },
  cast: { arity: 2, call: cast },
  supers: { arity: 1, returns: Kind.set | Kind.nil },
  bases: { arity: 1, returns: Kind.seq | Kind.nil },
};
