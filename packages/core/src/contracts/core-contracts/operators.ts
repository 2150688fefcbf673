import type { Functions } from "../../library/model.ts";
import { equals } from "../../values/equality.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { items, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core, isTrue } from "../natives.ts";

const returns = Kind.boolean;
const MANY = Number.POSITIVE_INFINITY;

/** Like `or`, it gives the value that settled it. */
function implies(p: Value, q: Value): Value {
  return isTrue(p) ? q : true;
}

function iff(p: Value, q: Value): Value {
  const forwards = implies(p, q);
  return isTrue(forwards) ? implies(q, p) : forwards;
}

/** A vector stands for the numbers that `range` gives for it. */
function isIn(item: Value, ...options: Value[]): boolean {
  if (!isTrue(item)) return false;
  for (const option of options) {
    const members =
      option instanceof Vector ? core("range", ...toArray(option)) : new Vector([option]);
    for (const member of items(members)) if (equals(item, member)) return true;
  }
  return false;
}

function hasOnlyKeys(allowed: Value, keyed: Value): boolean {
  const listed = core("set", allowed);
  const keys = core(isTrue(core("set?", keyed)) ? "seq" : "keys", keyed);
  if (isUnknown(keys)) throw UNDECIDED;
  return toArray(keys).every((key) => isTrue(core("contains?", listed, key)));
}

function allNumbers(test: (number: Value) => boolean): NativeDefinition {
  const passes = (value: Value) => isTrue(core("number?", value)) && test(value);
  return { arity: [0, MANY], returns, call: (...values) => values.every(passes) };
}

export const operators: Functions = {
  implies: { arity: 2, call: implies },
  "<-": { arity: 2, call: (p, q) => implies(q, p) },
  except: { arity: 2, returns, call: (p, q) => !isTrue(implies(p, q)) },
  "<=>": { arity: 2, call: iff },
  xor: { arity: 2, returns, call: (p, q) => !isTrue(iff(p, q)) },
  in: { arity: [1, MANY], returns, call: isIn },
  whitelist: { arity: 2, returns, call: hasOnlyKeys },
  anything: { arity: [0, MANY], lenient: true, call: () => true },
  truthy: { arity: 1, call: (value) => isTrue(value) || null },
  falsey: { arity: 1, returns, call: (value) => !isTrue(value) },
  "all-numbers?": allNumbers(() => true),
  "all-positive?": allNumbers((number) => isTrue(core("pos?", number))),
  "all-negative?": allNumbers((number) => !isTrue(core("pos?", number))),
};
