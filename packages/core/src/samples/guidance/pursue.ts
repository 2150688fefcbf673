import { descend } from "./descent.ts";
import { type Attempt, type Goal, isMet, type Pursuit, type Terrain } from "./goal.ts";
import { writeBacks } from "./write-back.ts";

/** Inputs with the wanted value written back that are run, and that are looked at, for one goal. */
const MAX_WRITE_BACKS = 8;
const MAX_CANDIDATES = 48;

/** Writes the wanted value back into the input; where it was computed, closes the distance. */
export function* pursue(terrain: Terrain, start: Attempt, goal: Goal): Pursuit {
  let [runs, candidates] = [0, 0];
  for (const input of writeBacks(terrain, start, goal)) {
    if (++candidates > MAX_CANDIDATES) break;
    if (input === undefined || !terrain.allows(input)) continue;
    const trace = yield input;
    if (isMet(goal, start.trace, trace)) return { input, trace };
    if (++runs >= MAX_WRITE_BACKS) break;
  }
  const { how } = goal.seen;
  return how === "equal" || how === "order" ? yield* descend(terrain, start, goal) : undefined;
}
