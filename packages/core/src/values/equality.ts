import { hashLong, hashString } from "./hash.ts";
import { Kind } from "./kind.ts";
import { spend } from "./run.ts";
import { UNDECIDED } from "./signals.ts";
import { isObj, kindOf, type Obj, type Value } from "./value.ts";

/** The kinds that a value of this kind can be equal to. */
export function comparableKinds(kind: Kind): Kind {
  let result = kind;
  if (kind & Kind.sequential) result |= Kind.sequential;
  if (kind & Kind.number) result |= Kind.number;
  if (kind & Kind.coll) result |= Kind.object;
  return result;
}

/** Clojure's `=`. Throws `UNDECIDED` where an Unknown leaves it open. */
export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isObj(b) && b.unknown) return equalsUnknown(a, b);
  if (isObj(a)) return a.unknown ? equalsUnknown(b, a) : a.equals(b);
  if (typeof a === "string") spend(a.length >> 8);
  return isObj(b) && b.equals(a);
}

function equalsUnknown(value: Value, unknown: Obj): boolean {
  if (comparableKinds(kindOf(value)) & unknown.kind) throw UNDECIDED;
  return false;
}

/** Clojure's `hash`, with 0 for what hashes by identity. Throws `UNDECIDED` on an Unknown. */
export function hashOf(value: Value): number {
  switch (typeof value) {
    case "number":
    case "bigint":
      return hashLong(value);
    case "string":
      spend(value.length >> 4);
      return hashString(value);
    case "boolean":
      return value ? 1231 : 1237;
    default:
      return value?.hash() ?? 0;
  }
}
