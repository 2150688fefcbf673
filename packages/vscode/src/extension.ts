import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { clientOptions, serverOptions } from "./options.ts";

let client: LanguageClient | undefined;
/** Starts and stops take turns, so that two servers never register the same commands. */
let turn: Promise<void> = Promise.resolve();

async function stop(): Promise<void> {
  // A client whose server never started refuses to stop.
  await client?.dispose().catch(() => {});
  client = undefined;
}

export function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel("gra", { log: true });
  const start = async () => {
    const server = serverOptions(context.asAbsolutePath("server/gra.js"));
    client = new LanguageClient("gra", "gra", server, clientOptions(log));
    // The client has shown the failure, and a corrected setting starts it again.
    await client.start().catch(() => {});
  };
  const restart = () => {
    turn = turn.then(stop).then(start);
    return turn;
  };
  context.subscriptions.push(
    log,
    commands.registerCommand("gra.restart", restart),
    // The server takes its options once, with `initialize`.
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("gra") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return turn.then(stop);
}
