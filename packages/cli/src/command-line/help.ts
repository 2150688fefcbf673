import type { Argv } from "yargs";
import type { Command } from "../command.ts";
import { program } from "./program.ts";

const WIDTH = 100;

function exitStatus(failure: string | undefined): string {
  return `Exit status: ${failure ? `1 ${failure}, ` : ""}2 if gra could not do its job, else 0.`;
}

function synopsis(name: string, command: Command): string {
  return `${name} ${command.operands ?? ""}`.trim();
}

function describeCommand(page: Argv, name: string, command: Command): void {
  page.usage(`Usage: gra ${synopsis(name, command)} [flags]\n\n${command.summary}`);
  // yargs cannot name a flag's value, so on this page the placeholder is part of the flag's name.
  for (const [key, { placeholder, short, description }] of Object.entries(command.flags)) {
    page.option(placeholder ? `${key} ${placeholder}` : key, {
      description: short ? `${description} (also -${short})` : description,
    });
  }
  page.example(command.examples);
}

function describeAll(page: Argv, commands: Map<string, Command>): void {
  page.usage(
    "Usage: gra <command> [flags]\n\nFinds inputs that break the contracts of Clojure functions.",
  );
  for (const [name, command] of commands) {
    page.command(synopsis(name, command), command.summary).example(command.examples.slice(0, 1));
  }
  page.epilogue(
    "gra <command> --help lists the flags of a command. gra --version prints the version.",
  );
}

/** The help of one command, or of gra as a whole. */
export async function helpText(commands: Map<string, Command>, name = ""): Promise<string> {
  const page = program().wrap(Math.min(WIDTH, process.stdout.columns || WIDTH));
  const command = commands.get(name);
  if (command) describeCommand(page, name, command);
  else describeAll(page, commands);
  const { failure } = command ?? commands.get("check") ?? {};
  return `${await page.epilogue(exitStatus(failure)).getHelp()}\n`;
}
