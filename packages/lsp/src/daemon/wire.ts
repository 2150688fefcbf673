import { connect, type Socket } from "node:net";
import type { Problem } from "@gra/core";

// A client of the private socket sends one line of JSON, and gets one back. After `lsp` the
// connection goes on in that protocol. Every version must understand `status`, `stop` and `retire`.

export type Request =
  | { readonly type: "status" | "lsp" | "tcp" | "stop" }
  /** Makes way for another build: the daemon stops listening, and ends when its editors leave. */
  | { readonly type: "retire" }
  /** Its paths are absolute. */
  | { readonly type: "push"; readonly files: string[]; readonly problems: Problem[] };

/** The answer to every request. */
export interface Status {
  readonly pid: number;
  readonly version: string;
  readonly build: string;
  /** How many are connected; after `push`, how many were shown something. */
  readonly editors: number;
  readonly port: number | null;
  readonly log: string;
}

const PATIENCE_MILLISECONDS = 10_000;
const MAX_LINE_LENGTH = 1 << 28;

export function writeLine(socket: Socket, message: Request | Status): void {
  socket.write(`${JSON.stringify(message)}\n`);
}

/** Leaves the socket paused. The other side sends nothing more until it has an answer. */
export function readLine<T>(socket: Socket): Promise<T> {
  return new Promise<string>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const onClose = () => reject(new Error("The connection was closed."));
    const onData = (chunk: Buffer) => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_LINE_LENGTH) socket.destroy();
      if (!chunk.includes("\n")) return;
      socket.pause().setTimeout(0).off("data", onData).off("close", onClose);
      resolve(Buffer.concat(chunks).toString());
    };
    socket.on("data", onData).on("close", onClose);
    socket.setTimeout(PATIENCE_MILLISECONDS, () => socket.destroy());
  }).then((line) => JSON.parse(line));
}

/** Undefined where nothing listens: there is no socket, or one that a dead daemon left. */
export function reach(path: string): Promise<Socket | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect(path, () => resolve(socket));
    socket.on("error", (error: NodeJS.ErrnoException) => {
      const isAbsent = ["ENOENT", "ECONNREFUSED", "ENOTSOCK", "ECONNRESET"].includes(
        error.code ?? "",
      );
      if (isAbsent) resolve(undefined);
      else reject(error);
    });
  });
}
