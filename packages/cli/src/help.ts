import yargs, { type Argv } from "yargs";
import type { Command } from "./command.ts";
import { commands } from "./commands/index.ts";

const WIDTH = 100;
const EXIT_STATUS =
  "Exit status: 0 for no failing problem, 1 for problems, 2 if gra could not do its job.";

function synopsis(name: string, command: Command): string {
  return `${name} ${command.operands ?? ""}`.trim();
}

function describeCommand(page: Argv, name: string, command: Command): void {
  page.usage(`Usage: gra ${synopsis(name, command)} [flags]\n\n${command.summary}`);
  for (const [key, { placeholder, short, description }] of Object.entries(command.flags)) {
    page.option(placeholder ? `${key} ${placeholder}` : key, {
      description: short ? `${description} (also -${short})` : description,
    });
  }
  page.example(command.examples);
}

/** The help of one command, or of gra as a whole. */
export async function helpText(name?: string): Promise<string> {
  const page = yargs([])
    .scriptName("gra")
    .locale("en")
    .help(false)
    .version(false)
    .wrap(Math.min(WIDTH, process.stdout.columns || WIDTH));
  if (name === undefined) {
    page.usage(
      "Usage: gra <command> [flags]\n\nFinds inputs that break the contracts of Clojure functions.",
    );
    page.epilogue(
      "gra <command> --help lists the flags of a command. gra --version prints the version.",
    );
  }
  for (const [key, load] of commands) {
    if (name !== undefined && name !== key) continue;
    const { command } = await load();
    if (name === key) describeCommand(page, key, command);
    else
      page.command(synopsis(key, command), command.summary).example(command.examples.slice(0, 1));
  }
  return `${await page.epilogue(EXIT_STATUS).getHelp()}\n`;
}
