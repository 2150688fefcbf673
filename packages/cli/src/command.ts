import { parseArgs } from "node:util";
import { nearest, UsageError } from "@gra/core";
import type { Flag, Flags, Values } from "./flags.ts";

export interface Command<F extends Flags = Flags> {
  summary: string;
  /** What follows the name in the help, such as `[paths..]`. Left out where nothing may. */
  operands?: string;
  flags: F;
  /** Command lines, each with what it does. */
  examples: [string, string][];
  /** Gives the exit status. */
  run(values: Values<F>, operands: string[]): Promise<number>;
}

/** Lets the compiler work out the types of a command's values from its flags. */
export function defineCommand<F extends Flags>(command: Command<F>): Command {
  return command;
}

export function refuseUnknown(what: string, name: string, known: Iterable<string>): never {
  const candidates = [...known];
  const meant = nearest(name, candidates);
  const advice = meant ? `Did you mean ${meant}?` : `Choose from ${candidates.join(", ")}.`;
  throw new UsageError(`Unknown ${what} ${name}. ${advice}`);
}

interface GivenFlag {
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

function textOf(flag: Flag<unknown>, { rawName, value, inlineValue }: GivenFlag): string {
  if (flag.placeholder === undefined) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    return "";
  }
  if (!value || (!inlineValue && value.startsWith("--"))) {
    throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.placeholder}.`);
  }
  return value;
}

export function parseCommandLine(
  name: string,
  command: Command,
  args: string[],
): "help" | { values: Values<Flags>; operands: string[] } {
  const flags = new Map(Object.entries(command.flags));
  const options = Object.fromEntries(
    [...flags].map(([key, { placeholder, short }]) => {
      const type = placeholder === undefined ? ("boolean" as const) : ("string" as const);
      return [key, short ? { type, short } : { type }];
    }),
  );
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  // `-1` is a form for gra eval, not a flag.
  const isOperand = ({ kind, index }: (typeof tokens)[number]) =>
    kind === "positional" || /^-\d/.test(args[index] ?? "");
  const places = new Set(tokens.filter(isOperand).map((token) => token.index));
  const operands = args.filter((_arg, index) => places.has(index));
  const given = tokens
    .filter((token) => token.kind === "option")
    .filter((token) => !isOperand(token));
  if (given.some((token) => token.rawName === "--help" || token.rawName === "-h")) return "help";

  const texts = new Map<string, string[]>();
  for (const token of given) {
    const flag = flags.get(token.name);
    if (!flag) {
      const known = [...flags.keys(), "help"].map((key) => `--${key}`);
      refuseUnknown("flag", token.rawName, known);
    }
    texts.set(token.name, [...(texts.get(token.name) ?? []), textOf(flag, token)]);
  }
  if (command.operands === undefined && operands.length > 0) {
    throw new UsageError(`gra ${name} takes no arguments, but got ${operands[0]}.`);
  }
  const values = [...flags].map(([key, flag]) => [
    key,
    flag.read(texts.get(key) ?? [], `--${key}`),
  ]);
  return { values: Object.fromEntries(values), operands };
}
