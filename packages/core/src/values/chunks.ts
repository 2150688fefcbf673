import { ChunkedSeq, Cons, EMPTY_LIST, LazySeq, seq } from "./seq.ts";
import type { Value } from "./value.ts";

/** Ends a transformation before the item that gave it. */
export const END = Symbol("end");

/** What one item turns into. Undefined drops it. */
export type Each = (item: Value) => Value | undefined;

export function prepend(batch: readonly Value[], tail: Value): Value {
  return batch.length > 0 ? new ChunkedSeq(batch, 0, batch.length, tail) : tail;
}

/** Maps and filters lazily, a chunk at a time where the collection is chunked. `each` calls `f`. */
export function transform(
  coll: Value,
  each: (item: Value) => ReturnType<Each> | typeof END,
  f: Value,
): LazySeq {
  const body = (): Value => {
    const step = seq(coll);
    if (!step) return null;
    const chunk = step.chunk?.();
    if (!chunk) {
      const result = each(step.first);
      if (result === END) return null;
      const tail = transform(step.rest, each, f);
      return result === undefined ? tail : new Cons(result, tail);
    }
    const batch: Value[] = [];
    for (const item of chunk[0]) {
      const result = each(item);
      if (result === END) return prepend(batch, EMPTY_LIST);
      if (result !== undefined) batch.push(result);
    }
    return prepend(batch, transform(chunk[1], each, f));
  };
  return new LazySeq(body, [f, coll]);
}
