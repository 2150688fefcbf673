import { UsageError } from "@gra/core";
import type { Arguments, Argv } from "yargs";
import type { Command } from "../command.ts";
import { commands } from "../commands/index.ts";
import { type Flag, type Flags, refuseUnknown, type Values } from "../flags.ts";
import { declareFlags, flagSpelt, HELP, LITERAL, program } from "./program.ts";

export type Request =
  | { kind: "run"; command: Command; values: Values<Flags>; operands: string[] }
  | { kind: "help"; topic?: string }
  | { kind: "version" }
  | { kind: "complete" };

const SYNTAX = {
  ...LITERAL,
  // `-o -x` names a file.
  "nargs-eats-options": true,
  // These two leave `-1/2` whole for gra eval, and a mistyped flag as it was spelt.
  "unknown-options-as-args": true,
  "populate--": true,
} as const;

function wordsOf(argv: Arguments, key: "_" | "--"): string[] {
  return [argv[key] ?? []].flat().map(String);
}

/**
 * Spells `-oFILE` as `--output=FILE`, since yargs would read one flag for each letter, and a lone
 * `--color` as `--color=always`.
 */
function spellOutFlags(args: string[], flags: Flags): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) => {
    const before = flagSpelt(args[index - 1], flags)?.flag;
    const isValue = before?.placeholder !== undefined && before.implied === undefined;
    if (index >= end || isValue) return arg;
    const { implied, choices } = flagSpelt(arg, flags)?.flag ?? {};
    if (implied && !choices?.includes(args[index + 1] ?? "")) return `${arg}=${implied}`;
    const found = arg.length > 2 && flagSpelt(arg.slice(0, 2), flags);
    return found ? `--${found.name}=${arg.slice(2)}` : arg;
  });
}

/** Turns what yargs found for a flag, which is an array if it was repeated, into the flag's value. */
function coercion(name: string, flag: Flag<unknown>, args: string[]) {
  // In `--output --notes` the value was forgotten. `--output=--notes` means it.
  const isMissing = (text: string) =>
    text === "" || (text.startsWith("--") && !args.includes(`--${name}=${text}`));
  return (found: unknown) => {
    const texts = [found].flat().map((each) => String(each ?? ""));
    if (texts.some(isMissing)) {
      throw new UsageError(`--${name} needs a value: --${name} ${flag.placeholder}.`);
    }
    return flag.read(texts, `--${name}`);
  };
}

function refuseUnknownFlags(argv: Arguments, flags: Flags): void {
  const names = [...Object.keys(flags), "help"];
  const keys = [...names, ...Object.values(flags).map(({ short }) => short), "h", "_", "--", "$0"];
  // yargs splits `-sarif` into letters. `-` is stdin, and `-1` a form for gra eval.
  const key = Object.keys(argv).find((each) => !keys.includes(each));
  const unknown = wordsOf(argv, "_").find((word) => /^-\D/.test(word));
  const first = unknown?.replace(/=.*/s, "") ?? (key && `${key.length > 1 ? "--" : "-"}${key}`);
  if (first !== undefined)
    refuseUnknown(
      "flag",
      first,
      names.map((name) => `--${name}`),
    );
}

function parseCommand(name: string, command: Command, given: string[]): Request {
  const args = spellOutFlags(given, command.flags);
  const flags = Object.entries(command.flags);
  let argv: Arguments = { _: [], $0: "gra" };
  const declare = (parser: Argv) => {
    // This comes before the coercions, so it sees the arguments even if one of those throws.
    declareFlags(parser, command).middleware((found) => {
      argv = found;
    }, true);
    for (const [key, flag] of flags) parser.coerce(key, coercion(key, flag, args));
    // yargs lays out a help page after every parse. An empty one costs less.
    for (const key of [...Object.keys(command.flags), "help"]) parser.hide(key);
  };
  // Mistakes wait, since a request for help outranks them.
  const mistakes: string[] = [];
  program()
    .parserConfiguration(SYNTAX)
    .updateStrings({ "Argument unexpected for: %s": "--%s takes no value." })
    // The operands are not declared: yargs would parse them a second time, and lose `-`.
    .command(name, command.summary, declare)
    .fail((message) => mistakes.push(message))
    .wrap(null)
    .parseSync(args);

  if (argv.help) return { kind: "help", topic: name };
  refuseUnknownFlags(argv, command.flags);
  if (mistakes[0] !== undefined) throw new UsageError(mistakes[0]);
  const operands = [...wordsOf(argv, "_").slice(1), ...wordsOf(argv, "--")];
  if (command.operands === undefined && operands.length > 0) {
    throw new UsageError(`gra ${name} takes no arguments, but got ${operands[0]}.`);
  }
  const values = flags.map(([key, flag]) => [key, argv[key] ?? flag.read([], `--${key}`)]);
  return { kind: "run", command, values: Object.fromEntries(values), operands };
}

/** A line that opens with no command: `gra --version`, or `gra help check` and its like. */
function parseWithoutCommand([first = "help", topic]: string[]): Request {
  const { help, version } = program()
    .options({ help: HELP, version: { alias: "v", type: "boolean" } })
    .parserConfiguration(SYNTAX)
    .fail(() => {})
    .parseSync([first]);
  if (version) return { kind: "version" };
  if (!help && first !== "help") {
    refuseUnknown("command", first, [...commands.keys(), "--help", "--version"]);
  }
  if (topic !== undefined && !commands.has(topic)) refuseUnknown("command", topic, commands.keys());
  return { kind: "help", topic };
}

/** What a command line asks for. Only the command that it names is loaded. */
export async function parseCommandLine(args: string[]): Promise<Request> {
  const [name = ""] = args;
  // The script of `gra completion` calls gra with this at each press of Tab.
  if (name === "--get-yargs-completions") return { kind: "complete" };
  const load = commands.get(name);
  return load ? parseCommand(name, (await load()).command, args) : parseWithoutCommand(args);
}
