import { relay, Server } from "@gra/lsp";
import { defineCommand } from "../command.ts";
import { launcher } from "../editors/launcher.ts";
import { log } from "../faults.ts";
import { text, toggle } from "../flags.ts";

async function serve(alone: boolean): Promise<number> {
  const { stdin, stdout } = process;
  try {
    if (!alone) return await relay(stdin, stdout, launcher);
  } catch (error) {
    log(`gra: serving without the daemon. ${error instanceof Error ? error.message : error}`);
  }
  return new Server(stdin, stdout, { version: launcher.version, log }).closed;
}

export const command = defineCommand({
  summary: "Serve an editor over the Language Server Protocol",
  flags: {
    stdio: toggle("Talk on stdin and stdout, which is the default"),
    "no-daemon": toggle("Serve from this process, and not from the daemon"),
    clientProcessId: text("PID", "Ignored. Some editors add it"),
  },
  examples: [["gra lsp --stdio", "The command to give to an editor"]],
  async run(values) {
    const status = await serve(values["no-daemon"] || process.platform === "win32");
    // An editor may keep the pipe open while it waits for the process to end.
    process.stdin.destroy();
    return status;
  },
});
