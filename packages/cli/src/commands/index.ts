import type { Command } from "../command.ts";

/** Each command is loaded when it is asked for. The help lists them in this order. */
export const commands = new Map<string, () => Promise<{ command: Command }>>([
  ["check", () => import("./check.ts")],
  ["init", () => import("./init.ts")],
  ["coverage", () => import("./coverage.ts")],
  ["explain", () => import("./explain.ts")],
  ["eval", () => import("./eval.ts")],
  ["symbols", () => import("./symbols.ts")],
  ["analyze", () => import("./analyze.ts")],
  ["merge", () => import("./merge.ts")],
  ["lsp", () => import("./lsp.ts")],
  ["daemon", () => import("./daemon.ts")],
  ["completion", () => import("./completion.ts")],
]);

export async function loadCommands(): Promise<Map<string, Command>> {
  const loaded = new Map<string, Command>();
  for (const [name, load] of commands) loaded.set(name, (await load()).command);
  return loaded;
}
