import { call, type Native, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { items } from "../../values/seq.ts";
import type { Value } from "../../values/value.ts";
import { closure, MANY } from "./operands.ts";
import { Reduced, unreduced } from "./reduction.ts";

/** Hands an item to the next reducing function. */
export type Emit = (result: Value, item: Value) => Value;

/** One use of a transducer, with its own state. */
export interface TransducerState {
  step(result: Value, item: Value, ...others: Value[]): Value;
  /** The item that is still held back when the input ends. */
  flush?(): Value | undefined;
}

export function transducer(
  name: string,
  held: readonly Value[],
  start: (emit: Emit) => TransducerState,
): Native {
  return closure(name, held, 1, (next) => {
    const stage = start((result, item) => call(next, [result, item]));
    return closure(name, [...held, next], [0, name === "map" ? MANY : 2], (...args) => {
      const [result, item] = args;
      if (result === undefined) return call(next, []);
      if (item !== undefined) return stage.step(result, item, ...args.slice(2));
      const last = stage.flush?.();
      return call(next, [last === undefined ? result : unreduced(call(next, [result, last]))]);
    });
  });
}

/** Emits every item of a collection, up to one that ends the reduction. */
export function emitAll(emit: Emit, start: Value, coll: Value): Value {
  let result = start;
  for (const item of items(coll)) {
    result = emit(result, item);
    if (result instanceof Reduced) break;
  }
  return result;
}

/** A function of one argument and a collection, that gives a transducer without the collection. */
export function lazyOrTransducer(
  name: string,
  lazy: (argument: Value, coll: Value) => Value,
  start: (argument: Value, emit: Emit) => TransducerState,
): NativeDefinition {
  return {
    arity: [1, 2],
    returns: (args) => (args.length === 1 ? Kind.fn : Kind.lazy),
    lenient: true,
    call: (argument, coll?: Value) =>
      coll === undefined
        ? transducer(name, [argument], (emit) => start(argument, emit))
        : lazy(argument, coll),
  };
}
