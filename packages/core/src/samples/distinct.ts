import { equals } from "../values/equality.ts";
import type { Value } from "../values/value.ts";
import { successorOf } from "./successor.ts";
import { sandboxed } from "./verdict.ts";

/** Tries in a row that may give nothing new, before the values are left short. */
const MAX_REPEATS = 12;
/** Drawn values soon repeat, so beyond this many the next is the successor of the last. */
const MAX_DRAWN = 6;

/** Extends `held` toward `size` values, no two equal. `fits` vets those that were not drawn. */
export function distinctUpTo(
  held: readonly Value[],
  size: number,
  draw: () => Value | undefined,
  fits: (value: Value) => boolean,
): Value[] {
  const values = [...held];
  const isNew = (value: Value) => sandboxed(() => !values.some((other) => equals(other, value)));
  let cursor = values.at(-1);
  for (let repeats = 0; values.length < size && repeats < MAX_REPEATS + values.length; ) {
    const next = cursor !== undefined && size > MAX_DRAWN ? successorOf(cursor) : undefined;
    cursor = next !== undefined && fits(next) ? next : draw();
    if (cursor !== undefined && isNew(cursor)) {
      values.push(cursor);
      repeats = 0;
    } else repeats++;
  }
  return values;
}
