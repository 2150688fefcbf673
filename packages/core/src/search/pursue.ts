import { descend } from "./descent.ts";
import { type Attempt, type Goal, isMet, type Pursuit, type SearchSpace } from "./goal.ts";
import { writeBacks } from "./write-back.ts";

/** Inputs with the wanted value written back that are run, and that are looked at, for one goal. */
const MAX_WRITE_BACKS = 8;
const MAX_CANDIDATES = 48;

/** Writes the wanted value back into the input; where it was computed, closes the distance. */
export function* pursue(space: SearchSpace, start: Attempt, goal: Goal): Pursuit {
  let [runs, candidates] = [0, 0];
  for (const input of writeBacks(space, start, goal)) {
    if (++candidates > MAX_CANDIDATES) break;
    if (input === undefined || !space.allows(input)) continue;
    const log = yield input;
    if (isMet(goal, start.log, log)) return { input, log };
    if (++runs >= MAX_WRITE_BACKS) break;
  }
  const { how } = goal.seen;
  return how === "equal" || how === "order" ? yield* descend(space, start, goal) : undefined;
}
