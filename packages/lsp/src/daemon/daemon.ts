import { once } from "node:events";
import { chmodSync, rmSync, statSync, writeSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { dirname } from "node:path";
import { lock } from "proper-lockfile";
import { Server } from "../server.ts";
import { buildId } from "./build-id.ts";
import type { Launcher } from "./client.ts";
import { homeFile, LOG, openLog, socketPath } from "./home.ts";
import { type Loopback, listenOnLoopback, withdrawPort } from "./tcp.ts";
import { type Request, reach, readLine, type Status, writeLine } from "./wire.ts";

export const DEFAULT_IDLE_SECONDS = 600;
/** Node runs a timer at once if its delay does not fit in 31 bits. */
const MAX_DELAY = 2 ** 31 - 1;
/** The lock is held for milliseconds, so one that is this old was left by a killed process. */
const STALE_LOCK_MILLISECONDS = 5_000;

interface DaemonOptions {
  readonly tcp: boolean;
  readonly idleSeconds: number;
}

/** Tells one socket file from another that was later made under its name. */
function identityOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.mtimeMs}`;
}

class Daemon {
  readonly ended: Promise<void>;
  private readonly listener = createServer((socket) => this.greet(socket));
  private readonly editors = new Set<Server>();
  private readonly build: string;
  private readonly logFile = openLog();
  private readonly path = socketPath(true);
  private identity: string | undefined;
  private opening: Promise<void> | undefined;
  private loopback: Loopback | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private onEnded = () => {};

  constructor(
    private readonly launcher: Launcher,
    private readonly idleSeconds: number,
  ) {
    this.build = buildId(launcher.entry);
    this.ended = new Promise((resolve) => {
      this.onEnded = resolve;
    });
  }

  /** False if another daemon is listening. Without the lock, two could remove each other's socket. */
  async listen(): Promise<boolean> {
    const { path } = this;
    const unlock = await lock(dirname(path), {
      lockfilePath: `${path}.lock`,
      stale: STALE_LOCK_MILLISECONDS,
      retries: { retries: 400, factor: 1, minTimeout: 25 },
    });
    try {
      const other = await reach(path);
      other?.destroy();
      if (other) return false;
      rmSync(path, { force: true });
      withdrawPort();
      await once(this.listener.listen(path), "listening");
      chmodSync(path, 0o600);
      this.identity = identityOf(path);
    } finally {
      await unlock();
    }
    this.log(`gra ${this.launcher.version} listens on ${path}.`);
    this.wait();
    return true;
  }

  openPort(): Promise<void> {
    this.opening ??= listenOnLoopback((socket) => this.serve(socket)).then((loopback) => {
      this.loopback = loopback;
      this.log(`Serves LSP on 127.0.0.1:${loopback.port}.`);
    });
    return this.opening;
  }

  stop(reason: string): void {
    this.withdraw();
    clearTimeout(this.idleTimer);
    this.log(`Stops: ${reason}.`);
    for (const editor of this.editors) editor.close();
    this.onEnded();
  }

  log(message: string): void {
    try {
      writeSync(this.logFile, `${new Date().toISOString()} [${process.pid}] ${message}\n`);
    } catch {
      // A full disk is no reason to leave the editors.
    }
  }

  /** Takes no more clients. Closing a listener removes its file, which must still be this one's. */
  private withdraw(): void {
    if (this.identity === identityOf(this.path)) this.listener.close();
    this.identity = undefined;
    this.loopback?.close();
    this.loopback = undefined;
  }

  private wait(): void {
    clearTimeout(this.idleTimer);
    if (this.editors.size > 0) return;
    const delay = this.identity === undefined ? 0 : Math.min(this.idleSeconds * 1000, MAX_DELAY);
    this.idleTimer = setTimeout(() => this.stop("no editor is connected"), delay);
  }

  private serve(socket: Socket): void {
    const log = (message: string) => this.log(message);
    const editor = new Server(socket, socket, { version: this.launcher.version, log });
    this.editors.add(editor);
    this.log("An editor has connected.");
    this.wait();
    void editor.closed.then(() => {
      socket.destroySoon();
      this.editors.delete(editor);
      this.log("An editor has left.");
      this.wait();
    });
  }

  private status(editors = this.editors.size): Status {
    // Each editor gets a thread from the files on disk, so these must be the ones that it began with.
    const build = buildId(this.launcher.entry) === this.build ? this.build : "replaced";
    const port = this.loopback?.port ?? null;
    return {
      pid: process.pid,
      version: this.launcher.version,
      build,
      editors,
      port,
      log: homeFile(LOG),
    };
  }

  private greet(socket: Socket): void {
    socket.on("error", () => socket.destroy());
    readLine<Request>(socket)
      .then((request) => this.answer(request, socket))
      .catch(() => socket.destroy());
  }

  private async answer(request: Request, socket: Socket): Promise<void> {
    if (request.type === "tcp") await this.openPort();
    if (request.type === "stop" || request.type === "retire") this.withdraw();
    const reached =
      request.type === "push"
        ? [...this.editors].filter((editor) => editor.push(request.files, request.problems)).length
        : undefined;
    writeLine(socket, this.status(reached));
    if (request.type === "lsp") return this.serve(socket);
    await new Promise<void>((resolve) => socket.resume().end(resolve));
    if (request.type === "stop") this.stop("it was asked to");
    if (request.type !== "retire") return;
    this.log("Makes way for another build.");
    this.wait();
  }
}

/** Serves editors until it is stopped or idle. False if another daemon is already running. */
export async function runDaemon(launcher: Launcher, options: DaemonOptions): Promise<boolean> {
  const daemon = new Daemon(launcher, options.idleSeconds);
  if (!(await daemon.listen())) return false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => daemon.stop(signal));
  // One editor's fault must not end the sessions of the others.
  process.on("unhandledRejection", (error) => {
    daemon.log(error instanceof Error ? String(error.stack) : String(error));
  });
  if (options.tcp) await daemon.openPort();
  await daemon.ended;
  return true;
}
