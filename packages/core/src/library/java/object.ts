import { equals, hashOf } from "../../values/equality.ts";
import { javaLongHash, javaStringHash } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { isIdent } from "../core/idents.ts";
import { strOf } from "../core/text.ts";
import type { Functions } from "../model.ts";
import { ClassValue, classOf } from "./classes.ts";
import { member, overload } from "./members.ts";

// The methods of Object, Class and Named.

/** The kinds for which Java's `equals` is Clojure's `=`. */
const PLAIN = Kind.string | Kind.char | Kind.boolean | Kind.ident | Kind.uuid | Kind.inst;

function javaEquals(a: Value, b: Value): boolean {
  if ((kindOf(a) & PLAIN) === 0) throw UNDECIDED;
  return equals(a, b);
}

function hashCode(value: Value): number {
  if (typeof value === "string") {
    spendOnSize(value.length);
    return javaStringHash(value);
  }
  // A negative Integer and the same Long hash differently.
  if (typeof value === "number" && value >= 0) return javaLongHash(BigInt(value));
  if (kindOf(value) & PLAIN & ~Kind.ident) return hashOf(value);
  throw UNDECIDED;
}

export const objectMethods: Functions = {
  toString: member(1, Kind.string, strOf),
  equals: member(2, Kind.boolean, javaEquals),
  hashCode: member(1, Kind.long, hashCode),
  getClass: member(1, Kind.object, classOf),
};

function identOf(value: Value): Keyword | Sym {
  if (!isIdent(value)) throw UNDECIDED;
  return value;
}

export const namedMethods: Functions = {
  getName: member(1, Kind.string, (target) => identOf(target).name),
  getNamespace: member(1, Kind.string | Kind.nil, (target) => identOf(target).ns),
  sym: member(1, Kind.symbol, (target) => {
    const { ns, name } = overload(Keyword, target);
    return new Sym(ns, name);
  }),
};

export const classMethods: Functions = {
  getName: member(1, Kind.string, (target) => overload(ClassValue, target).name),
  getSimpleName: member(1, Kind.string, (target) => {
    const { name } = overload(ClassValue, target);
    if (name.includes("$")) throw UNDECIDED;
    return name.slice(name.lastIndexOf(".") + 1);
  }),
};
