import { once } from "node:events";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { homeFile } from "./home.ts";

const PORT_FILE = "lsp-server.port";
/** Another tool may write the port file too. This one says which number in it is gra's. */
const OWN_PORT_FILE = "gra-daemon.port";

const GREETING_MILLISECONDS = 10_000;
/** An editor's `initialize` is about 10 kB. */
const MAX_GREETING_BYTES = 1 << 20;
const HEADER_START = "content-";
const HEADERS = /^(?:content-(?:length|type): [^\r\n]*\r\n)+$/i;

/**
 * Whether these bytes open with LSP's `initialize`. A web page can make a browser send any body to
 * a local port, but only after a request line. Undefined until enough has come to tell.
 */
function isGreeting(bytes: Buffer): boolean | undefined {
  const start = bytes.toString("latin1", 0, HEADER_START.length).toLowerCase();
  if (!HEADER_START.startsWith(start) || bytes.length > MAX_GREETING_BYTES) return false;
  const end = bytes.indexOf("\r\n\r\n");
  if (end < 0) return undefined;
  const headers = bytes.toString("latin1", 0, end + 2);
  const length = Number(/^content-length: (\d+)\r$/im.exec(headers)?.[1]);
  if (!HEADERS.test(headers) || !(length <= MAX_GREETING_BYTES)) return false;
  if (bytes.length < end + 4 + length) return undefined;
  try {
    return JSON.parse(bytes.toString("utf8", end + 4, end + 4 + length)).method === "initialize";
  } catch {
    return false;
  }
}

function screen(socket: Socket, admit: (socket: Socket) => void): void {
  let seen = Buffer.alloc(0);
  const timer = setTimeout(() => socket.destroy(), GREETING_MILLISECONDS);
  const onData = (chunk: Buffer) => {
    seen = Buffer.concat([seen, chunk]);
    const verdict = isGreeting(seen);
    if (verdict === false) socket.destroy();
    if (!verdict) return;
    clearTimeout(timer);
    socket.pause().off("data", onData).unshift(seen);
    admit(socket);
  };
  socket.on("data", onData).on("close", () => clearTimeout(timer));
  socket.on("error", () => socket.destroy());
}

function read(name: string): string | undefined {
  try {
    return readFileSync(homeFile(name), "utf8");
  } catch {
    return undefined;
  }
}

/** Removes the port file if gra wrote it. A number left behind could lead an editor to anyone. */
export function withdrawPort(): void {
  const own = read(OWN_PORT_FILE);
  if (own !== undefined && own === read(PORT_FILE)) rmSync(homeFile(PORT_FILE), { force: true });
  rmSync(homeFile(OWN_PORT_FILE), { force: true });
}

export interface Loopback {
  readonly port: number;
  close(): void;
}

/** Serves LSP, and nothing else, on a free loopback port. */
export async function listenOnLoopback(admit: (socket: Socket) => void): Promise<Loopback> {
  const server = createServer({ noDelay: true }, (socket) => screen(socket, admit));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  const port = typeof address === "object" && address ? address.port : 0;
  for (const name of [OWN_PORT_FILE, PORT_FILE]) {
    const draft = homeFile(`${name}.${process.pid}`);
    writeFileSync(draft, String(port), { mode: 0o600 });
    renameSync(draft, homeFile(name));
  }
  const close = () => {
    server.close();
    if (read(OWN_PORT_FILE) === String(port)) withdrawPort();
  };
  return { port, close };
}
