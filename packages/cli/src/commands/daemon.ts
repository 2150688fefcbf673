import { UsageError } from "@gra/core";
import { askDaemon, DEFAULT_IDLE_SECONDS, ensureDaemon, runDaemon, type Status } from "@gra/lsp";
import { defineCommand } from "../command.ts";
import { launcher } from "../editors/launcher.ts";
import { EXIT, log } from "../faults.ts";
import { integer, oneOf, toggle, type Values } from "../flags.ts";
import { printOutput } from "../output.ts";
import { counted } from "../wording.ts";

const flags = {
  tcp: toggle("Also serve LSP on a loopback port, which other local users can reach"),
  "idle-timeout": integer(
    `Seconds with no editor before it ends (default: ${DEFAULT_IDLE_SECONDS})`,
    1,
  ),
  foreground: toggle("Run in this process, as under a service manager"),
};

const ACTIONS = ["start", "status", "stop"] as const;
const ABSENT = "The daemon is not running.\n";

function describe({ version, pid, editors, port, log: file }: Status): string {
  return [
    `The daemon is running: gra ${version}, pid ${pid}, ${counted(editors, "editor")}.`,
    ...(port === null ? [] : [`It serves LSP on 127.0.0.1:${port}.`]),
    `Its log is ${file}.\n`,
  ].join("\n");
}

async function start(values: Values<typeof flags>): Promise<number> {
  const { tcp, "idle-timeout": idleSeconds } = values;
  if (!values.foreground) {
    await printOutput(describe(await ensureDaemon(launcher, { tcp, idleSeconds })));
    return EXIT.clean;
  }
  if (await runDaemon(launcher, { tcp, idleSeconds: idleSeconds ?? DEFAULT_IDLE_SECONDS })) {
    process.exit(EXIT.clean);
  }
  log("Another daemon is already running.");
  return EXIT.failed;
}

async function status(): Promise<number> {
  const found = await askDaemon({ type: "status" });
  await printOutput(found ? describe(found) : ABSENT);
  return found ? EXIT.clean : EXIT.problems;
}

async function stop(): Promise<number> {
  const found = await askDaemon({ type: "stop" });
  await printOutput(found ? `Stopped the daemon, pid ${found.pid}.\n` : ABSENT);
  return EXIT.clean;
}

export const command = defineCommand({
  summary: "Start, show or stop the process that serves all of your editors",
  operands: "<start|status|stop>",
  suggestions: ACTIONS,
  flags,
  failure: "from status where no daemon runs",
  examples: [
    ["gra daemon status", "Exit with 0 if it is running, else with 1"],
    ["gra daemon start --tcp", "Write a port to ~/.guardrails/lsp-server.port"],
  ],
  async run(values, [given, extra]) {
    if (given === undefined || extra !== undefined) {
      throw new UsageError("gra daemon needs one of start, status and stop.");
    }
    const action = oneOf(ACTIONS, given, "daemon");
    if (action === "start") return start(values);
    if (Object.values(values).some(Boolean))
      throw new UsageError(`gra daemon ${action} takes no flags.`);
    return action === "status" ? status() : stop();
  },
});
