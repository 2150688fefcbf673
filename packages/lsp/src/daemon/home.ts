import { createHash } from "node:crypto";
import { chmodSync, lstatSync, mkdirSync, openSync, renameSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "@gra/core";

/** macOS cuts a socket's path at 104 bytes, and Linux at 108, without a word. */
const MAX_SOCKET_PATH = 100;
const MAX_LOG_BYTES = 1 << 20;
const SOCKET = "daemon.sock";

/** Other Guardrails tools keep files here too. */
export function homeFile(name: string): string {
  return join(homedir(), ".guardrails", name);
}

export const LOG = "gra-daemon.log";

function socketFolder(): string {
  const usual = homeFile("gra");
  if (Buffer.byteLength(join(usual, SOCKET)) <= MAX_SOCKET_PATH) return usual;
  const name = `gra-${createHash("sha256").update(usual).digest("hex").slice(0, 16)}`;
  const fits = Buffer.byteLength(join(tmpdir(), name, SOCKET)) <= MAX_SOCKET_PATH;
  return join(fits ? tmpdir() : "/tmp", name);
}

/**
 * The daemon's socket, in a folder that only this user can enter. A client must be as sure of that
 * as the daemon, since it sends its source there. Only with `create` is the folder made.
 */
export function socketPath(create: boolean): string {
  if (process.platform === "win32") {
    throw new UsageError("The daemon does not run on Windows, where its socket cannot be private.");
  }
  const folder = socketFolder();
  if (create) mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  if (stats && (!stats.isDirectory() || stats.uid !== process.getuid?.())) {
    throw new UsageError(`${folder} is not a folder of your own, so the daemon cannot use it.`);
  }
  if (stats && stats.mode & 0o077) chmodSync(folder, 0o700);
  return join(folder, SOCKET);
}

/** Opens the log for appending. One older log is kept. */
export function openLog(): number {
  const path = homeFile(LOG);
  mkdirSync(homeFile(""), { recursive: true, mode: 0o700 });
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  if (size > MAX_LOG_BYTES) renameSync(path, `${path}.1`);
  return openSync(path, "a", 0o600);
}
