import { Run } from "../../values/run.ts";
import { EMPTY_WORLD } from "../../values/world.ts";

/** Picks one of some choices. */
export type Draw = <T>(choices: readonly T[]) => T;

export function drawFrom(seed: number): Draw {
  const source = new Run(EMPTY_WORLD, 0, undefined, seed);
  return (choices) => {
    const choice = choices[Math.floor(source.random() * choices.length)];
    if (choice === undefined) throw new Error("there is nothing to choose from");
    return choice;
  };
}
