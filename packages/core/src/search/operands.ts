import type { Compared } from "../samples/comparisons.ts";
import { sandboxed } from "../samples/verdict.ts";
import { Kind } from "../values/kind.ts";
import { Cons, LazySeq } from "../values/seq.ts";
import { isObj, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";

/** A collection with more parts than this is not compared. */
const MAX_COMPARED_PARTS = 48;

/** Whether a value is small, holds no Unknown, and can be read without running the user's code. */
export function isPlain(value: Value): boolean {
  if (!isObj(value)) return true;
  const pending: Value[] = [value];
  for (let visited = 0; pending.length > 0; visited++) {
    const next = pending.pop() ?? null;
    if (!isObj(next)) continue;
    if (next.unknown || (next instanceof LazySeq && !next.realized)) return false;
    if (!(next.kind & Kind.coll)) continue;
    if (
      !next.parts ||
      ("count" in next && Number(sandboxed(() => next.count)) > MAX_COMPARED_PARTS)
    ) {
      return false;
    }
    for (const part of next.parts()) pending.push(part);
    if (visited + pending.length > 3 * MAX_COMPARED_PARTS) return false;
  }
  return true;
}

/** The items of a lazy seq that have been realized, since `=` stops at the first difference. */
function realizedPart(value: Value): Value {
  if (!(value instanceof LazySeq || value instanceof Cons) || isPlain(value)) return value;
  const items: Value[] = [];
  let rest: Value = value;
  while (items.length < MAX_COMPARED_PARTS) {
    if (rest instanceof Cons) {
      items.push(rest.first);
      rest = rest.rest;
    } else if (rest instanceof LazySeq && rest.realized) [rest = null] = rest.parts();
    else break;
  }
  return new Vector(items);
}

/** A comparison in the form in which it can be steered. */
export function normalized(compared: Compared): Compared {
  const { how, left, right, site } = compared;
  // Looking for an index in a vector compares it with the vector's count.
  if (how === "member" && typeof left === "number" && right instanceof Vector) {
    return { how: "order", left, right: right.count, site };
  }
  if (how !== "equal" || !(isObj(left) && isObj(right))) return compared;
  return { how, left: realizedPart(left), right: realizedPart(right), site };
}
