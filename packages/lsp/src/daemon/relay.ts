import type { Readable, Writable } from "node:stream";
import { Message } from "vscode-languageserver";
import { Reader } from "../protocol/reader.ts";
import { ensureDaemon, type Launcher, openDaemon } from "./client.ts";

/**
 * Joins an editor's streams to the daemon, which is started if need be. It rejects before it has
 * read anything, or else gives the exit status that LSP asks for.
 */
export async function relay(
  input: Readable,
  output: Writable,
  launcher: Launcher,
): Promise<number> {
  await ensureDaemon(launcher);
  const [, socket] = (await openDaemon({ type: "lsp" })) ?? [];
  if (!socket) throw new Error("The daemon does not answer.");

  let [isInitialized, isShutDown] = [false, false];
  // The daemon answers malformed messages.
  new Reader(input, () => {}).listen((message) => {
    const method = Message.isRequest(message) ? message.method : undefined;
    isInitialized ||= method === "initialize";
    isShutDown ||= isInitialized && method === "shutdown";
  });
  input.pipe(socket).pipe(output, { end: false });
  for (const stream of [input, output]) stream.on("error", () => socket.destroy());
  await new Promise((resolve) => socket.on("close", resolve));
  return isShutDown ? 0 : 1;
}
