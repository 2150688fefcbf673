import { parseCommandLine, refuseUnknown } from "./command.ts";
import { commands } from "./commands/index.ts";
import { EXIT, reportFault } from "./faults.ts";
import { printOutput } from "./output.ts";
import { version } from "./version.ts";

async function showHelp(name?: string): Promise<void> {
  // yargs takes longer to load than a small check takes to run, so it only lays out the help.
  const { helpText } = await import("./help.ts");
  await printOutput(await helpText(name));
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined || name === "help" || name === "--help" || name === "-h") {
    const topic = args[0];
    if (topic !== undefined && !commands.has(topic))
      refuseUnknown("command", topic, commands.keys());
    await showHelp(topic);
    return name === undefined ? EXIT.failed : EXIT.clean;
  }
  if (name === "--version" || name === "-v") {
    await printOutput(`${version}\n`);
    return EXIT.clean;
  }
  const load = commands.get(name);
  if (!load) refuseUnknown("command", name, [...commands.keys(), "--help", "--version"]);
  const { command } = await load();
  const line = parseCommandLine(name, command, args);
  if (line !== "help") return command.run(line.values, line.operands);
  await showHelp(name);
  return EXIT.clean;
}

// Should the event loop run dry before a command has answered, that must not look like success.
process.exitCode = EXIT.failed;
process.on("uncaughtException", (error) => {
  reportFault(error);
  process.exit(EXIT.failed);
});
// With nobody left to read the log, the exit status still tells the result.
process.stderr.on("error", () => {});

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
}, reportFault);
