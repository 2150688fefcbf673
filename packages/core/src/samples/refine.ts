import type { Spec } from "../specs/spec.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import type { Value } from "../values/value.ts";
import type { Drawing, InputSpace, Solver } from "./drawing.ts";
import { examine } from "./examine.ts";
import { reopened } from "./maps.ts";
import { twinOf } from "./parts.ts";
import { withPinnedKeys } from "./pinned-keys.ts";
import { slotsOf } from "./slots.ts";
import { verdictOn } from "./verdict.ts";

/** Draws that are tried as they come, before the search sets in. */
const FILTER_TRIES = 3;
/** For one spec: how many more searches may fail than have succeeded, and the most in all. */
const MAX_FAILED_SEARCHES = 6;
const MAX_SEARCHES = 40;
const MAX_KEPT = 32;

/** What has been learnt about satisfying one spec. */
class SpecHistory {
  readonly found: Value[] = [];
  solve: Solver | undefined;
  searches = 0;
  failures = 0;

  get worthSearching(): boolean {
    return this.searches < MAX_SEARCHES && this.failures < MAX_FAILED_SEARCHES + this.found.length;
  }
}

function emptyHistory(_spec: Spec): SpecHistory {
  return new SpecHistory();
}

export interface Refined {
  readonly value: Value;
  /** False if the answer depends on something that gra cannot evaluate. */
  readonly certain: boolean;
}

function search(drawing: Drawing, spec: Spec, base: Spec | undefined, start: Value, solve: Solver) {
  const space: InputSpace = {
    drawing,
    slotsOf: (input) => slotsOf(base, input),
    allows: (input) => !base || verdictOn(base, input) !== "invalid",
  };
  const near =
    verdictOn(spec, start) === "maybe"
      ? start
      : solve(space, start, (input, observer) => examine(spec, input, observer));
  if (near !== undefined && verdictOn(spec, near) === "valid") return near;
  if (near instanceof OpenMap) return withPinnedKeys(drawing, spec, near);
  const open = drawing.strict && start instanceof MapValue ? reopened(spec, start) : undefined;
  return open instanceof OpenMap ? withPinnedKeys(drawing, spec, open)?.known : undefined;
}

/**
 * A value that satisfies a spec with predicates in it: one that `draw` gives, or one that a search
 * finds from there. `base` is what the drawn values satisfy anyway.
 */
export function refine(
  drawing: Drawing,
  spec: Spec,
  base: Spec | undefined,
  draw: (again: boolean) => Value | undefined,
): Refined | undefined {
  const history = drawing.memo(emptyHistory, spec);
  const keep = (value: Value): Refined => {
    if (history.found.length < MAX_KEPT) history.found.push(value);
    return { value, certain: true };
  };
  let doubtful: Value | undefined;
  let last: Value | undefined;
  for (let i = 0; i < FILTER_TRIES && doubtful === undefined; i++) {
    const value = draw(i > 0);
    if (value === undefined) continue;
    const verdict = verdictOn(spec, value);
    if (verdict === "valid") return keep(value);
    if (verdict === "maybe") doubtful = value;
    last = value;
  }
  while (last !== undefined && history.worthSearching) {
    history.searches++;
    history.solve ??= drawing.newSolver();
    const found = search(drawing, spec, base, last, history.solve);
    if (found !== undefined) return keep(found);
    history.failures++;
    last = history.found.length === 0 && doubtful === undefined ? draw(true) : undefined;
  }
  const known = drawing.dice.pick(history.found);
  if (known !== undefined) return { value: twinOf(known), certain: true };
  return doubtful === undefined ? undefined : { value: doubtful, certain: false };
}
