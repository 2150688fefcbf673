import type { Flags, Values } from "./flags.ts";

export interface Command<F extends Flags = Flags> {
  summary: string;
  /** What follows the name in the help, such as `[paths..]`. Left out where nothing may. */
  operands?: string;
  /** What a shell offers for an operand. Left out where it should offer files. */
  suggestions?: readonly string[];
  flags: F;
  /** Command lines, each with what it does. */
  examples: [string, string][];
  /** When it exits with 1, such as "for problems". Left out where it never does. */
  failure?: string;
  /** Gives the exit status. */
  run(values: Values<F>, operands: string[]): Promise<number>;
}

/** Lets the compiler work out the types of a command's values from its flags. */
export function defineCommand<F extends Flags>(command: Command<F>): Command {
  return command;
}
