import type { Argv } from "yargs";
import type { Command } from "../command.ts";
import { declareFlags, flagSpelt, HELP, LITERAL, program } from "./program.ts";

/** The script for the user's shell, which yargs tells by `$SHELL`. */
export function completionScript(): Promise<string> {
  return new Promise((done) => {
    program()
      .completion()
      .parse(["completion"], {}, (_error, _argv, output) => done(output));
  });
}

/** All of them, for the shell to choose from: asked about `--no-`, yargs would answer nothing. */
async function longFlags(parser: Argv): Promise<string[]> {
  // yargs also lists `-o` as `--o`.
  return (await parser.getCompletion(["--"])).filter((flag) => /^--[\w-]{2}/.test(flag));
}

/**
 * What may stand at the end of a line, whose last word is the unfinished one. With no answer, the
 * shell offers files.
 */
export async function completions(
  commands: Map<string, Command>,
  words: string[],
): Promise<readonly string[]> {
  const parser = program().parserConfiguration(LITERAL);
  const [previous, current = ""] = words.slice(-2);
  const [command] = words.slice(0, -1).flatMap((word) => commands.get(word) ?? []);
  if (!command) {
    for (const [name, { summary }] of commands) parser.command(name, summary);
    parser.options({ help: HELP, version: { description: "Show the version" } });
    return current.startsWith("-") ? longFlags(parser) : parser.getCompletion([current]);
  }
  // yargs would offer flags where a value or an operand belongs.
  const flag = flagSpelt(previous, command.flags)?.flag;
  if (flag?.placeholder !== undefined) return flag.choices ?? [];
  if (!current.startsWith("-")) return command.suggestions ?? [];
  return longFlags(declareFlags(parser, command));
}
