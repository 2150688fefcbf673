import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { HostObject, type Value } from "../../values/value.ts";
import { MapEntry, Vector } from "../../values/vector.ts";
import { notA, onJvm } from "./operands.ts";

/** What `reduced` gives. */
export class Reduced extends HostObject {
  readonly className = "clojure.lang.Reduced";

  constructor(readonly value: Value) {
    super();
  }

  override parts(): Value[] {
    return [this.value];
  }
}

export function ensureReduced(value: Value): Reduced {
  return value instanceof Reduced ? value : new Reduced(value);
}

export function unreduced(value: Value): Value {
  return value instanceof Reduced ? value.value : value;
}

/** Clojure's `reduce`. With no initial value, it starts from the first item. */
export function reduce(f: Value, initial: Value | undefined, coll: Value): Value {
  let result = initial;
  for (const item of items(coll)) {
    if (result === undefined) {
      result = item;
      continue;
    }
    result = call(f, [result, item]);
    if (result instanceof Reduced) return result.value;
  }
  return result === undefined ? call(f, []) : result;
}

export function transduce(transducer: Value, f: Value, initial: Value, coll: Value): Value {
  if (isUnknown(transducer)) throw UNDECIDED;
  const step = call(transducer, [f]);
  if (isUnknown(step)) throw UNDECIDED;
  return call(step, [reduce(step, initial, coll)]);
}

/** What `reduce-kv` walks: a map's keys and values, or a vector's indices and items. */
export function* keyedItems(coll: Value): Iterable<readonly [Value, Value]> {
  let index = 0;
  const indexed = coll instanceof Vector;
  if (coll instanceof MapEntry) throw UNDECIDED;
  for (const item of items(coll)) {
    if (indexed) yield [index++, item];
    else if (item instanceof MapEntry) yield [item.key, item.value];
    else throw onJvm(notA(item, "a map entry", Kind.vector));
  }
}
