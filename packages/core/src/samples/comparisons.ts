import type { Span } from "../base/source.ts";
import { equals } from "../values/equality.ts";
import { MapValue } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { type Comparison, Observer } from "../values/observer.ts";
import { run } from "../values/run.ts";
import { SetValue } from "../values/set.ts";
import { isObj, type Value } from "../values/value.ts";
import { sandboxed } from "./verdict.ts";

const MAX_RECORDED = 400;
/** Of a larger table, only so many keys are aimed at. */
const MAX_MEMBERS = 24;

export interface Compared {
  readonly how: Comparison;
  readonly left: Value;
  readonly right: Value;
  readonly site: Span | null;
}

/** Notes the comparisons that a predicate makes. */
export class Recorder extends Observer {
  readonly comparisons: Compared[] = [];

  override compared(how: Comparison, left: Value, right: Value): void {
    if (this.comparisons.length < MAX_RECORDED) {
      this.comparisons.push({ how, left, right, site: run.site });
    }
  }
}

export function areEqual(left: Value, right: Value): boolean | undefined {
  if (left === right) return true;
  if (!isObj(left) && !isObj(right)) return false;
  if (left instanceof Keyword || right instanceof Keyword) return false;
  return sandboxed(() => equals(left, right));
}

export function membersOf(table: Value): readonly Value[] {
  const map = table instanceof SetValue ? table.members : table;
  if (!(map instanceof MapValue)) return [];
  return map
    .entries()
    .slice(0, MAX_MEMBERS)
    .map((entry) => entry.key);
}
