import yargs, { type Argv, type Options } from "yargs";
import type { Command } from "../command.ts";
import type { Flag, Flags } from "../flags.ts";

/** Under these, a word means what was typed: `--no-cache` is a flag's name, and `007` no number. */
export const LITERAL = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
} as const;

/** A yargs that prints nothing and never exits, since gra has its own output and exit statuses. */
export function program(): Argv {
  const parser = yargs([]).scriptName("gra").exitProcess(false);
  // Bundled, yargs would look for `locales/en.json` outside gra. With no file it speaks English.
  parser.locale("gra-built-in");
  // yargs's own help would also take the folder in `gra check help` for a request.
  return parser.help(false).version(false);
}

function optionOf({ description, placeholder, short, choices }: Flag<unknown>): Options {
  // Without `nargs`, yargs would take the folder in `gra check --notes true` for the switch's value.
  return placeholder === undefined
    ? { description, alias: short, type: "boolean", nargs: 0 }
    : { description, alias: short, type: "string", nargs: 1, choices };
}

export const HELP: Options = {
  description: "Show the help",
  alias: "h",
  type: "boolean",
  nargs: 0,
};

export function declareFlags(parser: Argv, command: Command): Argv {
  for (const [name, flag] of Object.entries(command.flags)) parser.option(name, optionOf(flag));
  return parser.option("help", HELP);
}

/** The flag that a word such as `--output` or `-o` is. */
export function flagSpelt(word: string | undefined, flags: Flags) {
  return Object.entries(flags)
    .map(([name, flag]) => ({ name, flag }))
    .find(({ name, flag }) => word === `--${name}` || (flag.short && word === `-${flag.short}`));
}
