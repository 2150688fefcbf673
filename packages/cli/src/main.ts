import { parseCommandLine } from "./command-line/parse.ts";
import { loadCommands } from "./commands/index.ts";
import { EXIT, reportFault } from "./faults.ts";
import { printOutput } from "./output.ts";
import { version } from "./version.ts";

async function main(args: string[]): Promise<number> {
  const request = await parseCommandLine(args);
  switch (request.kind) {
    case "run":
      return request.command.run(request.values, request.operands);
    case "version":
      await printOutput(`${version}\n`);
      return EXIT.clean;
    case "help": {
      const { helpText } = await import("./command-line/help.ts");
      await printOutput(await helpText(await loadCommands(), request.topic));
      return args.length === 0 ? EXIT.failed : EXIT.clean;
    }
    case "complete": {
      const { completions } = await import("./command-line/completion.ts");
      const words = await completions(await loadCommands(), args.slice(1));
      await printOutput(words.map((word) => `${word}\n`).join(""));
      return EXIT.clean;
    }
  }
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
