import { type ChildProcess, spawn } from "node:child_process";
import { closeSync } from "node:fs";
import type { Socket } from "node:net";
import { homedir } from "node:os";
import { setTimeout } from "node:timers/promises";
import { UsageError } from "@gra/core";
import { buildId } from "./build-id.ts";
import { homeFile, LOG, openLog, socketPath } from "./home.ts";
import { type Request, reach, readLine, type Status, writeLine } from "./wire.ts";

const START_MILLISECONDS = 30_000;
const POLL_MILLISECONDS = 25;
const MAX_LAUNCHES = 3;

/** The build of gra that is running. */
export interface Launcher {
  readonly version: string;
  /** The file that Node runs as the command line. */
  readonly entry: string;
}

/** Undefined if no daemon answers. */
export async function openDaemon(request: Request): Promise<[Status, Socket] | undefined> {
  const socket = await reach(socketPath(false));
  if (!socket) return undefined;
  writeLine(socket, request);
  try {
    return [await readLine<Status>(socket), socket];
  } catch {
    socket.destroy();
    return undefined;
  }
}

export async function askDaemon(request: Request): Promise<Status | undefined> {
  const [status, socket] = (await openDaemon(request)) ?? [];
  socket?.destroy();
  return status;
}

function launch({ entry }: Launcher, idleSeconds: number | undefined): ChildProcess {
  const log = openLog();
  const idle = idleSeconds === undefined ? [] : ["--idle-timeout", String(idleSeconds)];
  const child = spawn(process.execPath, [entry, "daemon", "start", "--foreground", ...idle], {
    cwd: homedir(),
    detached: true,
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  // A failure to start shows as a daemon that never answers.
  child.on("error", () => {}).unref();
  return child;
}

/** Sees to it that a daemon of this build is running. One of another build makes way for it. */
export async function ensureDaemon(
  launcher: Launcher,
  options: { tcp?: boolean; idleSeconds?: number | undefined } = {},
): Promise<Status> {
  const build = buildId(launcher.entry);
  const deadline = Date.now() + START_MILLISECONDS;
  let { tcp } = options;
  let child: ChildProcess | undefined;
  for (let launches = 0; Date.now() < deadline; await setTimeout(POLL_MILLISECONDS)) {
    const status = await askDaemon({ type: "status" });
    if (status?.build === build) {
      const ready = tcp ? await askDaemon({ type: "tcp" }) : status;
      if (ready) return ready;
    } else if (status) {
      tcp ||= status.port !== null;
      await askDaemon({ type: "retire" });
    } else if (!child || child.exitCode !== null || child.signalCode !== null) {
      if (++launches > MAX_LAUNCHES) break;
      child = launch(launcher, options.idleSeconds);
    }
  }
  throw new UsageError(`The daemon did not start. Its log is ${homeFile(LOG)}.`);
}
