import { randomUUID } from "node:crypto";
import {
  chmodSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "@gra/core";
import { EXIT } from "./faults.ts";

const STDOUT = 1;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function cannotWrite(target: string, error: unknown): UsageError {
  const message = error instanceof Error ? error.message : String(error);
  // Node's message goes on to name the call and our temporary file.
  return new UsageError(`Cannot write ${target}: ${message.replace(/^E\w+: ([^,]*),.*$/s, "$1")}.`);
}

/**
 * Runs `work` with Ctrl-C turned into an ordinary exit, which waits for the synchronous step
 * under way and runs the process's exit handlers.
 */
export async function withOrderlyInterrupt<T>(work: () => T | Promise<T>): Promise<T> {
  const exit = () => process.exit(EXIT.interrupted);
  for (const signal of SIGNALS) process.on(signal, exit);
  try {
    return await work();
  } finally {
    // A signal that came during the work is delivered only on the next turn of the event loop.
    await new Promise(setImmediate);
    for (const signal of SIGNALS) process.off(signal, exit);
  }
}

function isDevice(path: string): boolean {
  if (/^\/(dev\/(std(out|err)$|fd\/)|proc\/)/.test(resolve(path))) return true;
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && (stats.isFIFO() || stats.isCharacterDevice());
}

/** A link at `path` is replaced, not followed: a checked repository may have put it there. */
function replaceFile(path: string, text: string, mode: number | undefined): void {
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID()}`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, text, { flag: "wx" });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes the whole file or leaves the old one as it was. */
export async function writeWhole(path: string, text: string, mode?: number): Promise<void> {
  try {
    if (isDevice(path)) writeFileSync(path, text);
    else await withOrderlyInterrupt(() => replaceFile(path, text, mode));
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Node's own stream for a redirected stdout takes a short write for a whole one. */
function appendToRedirectedFile(text: string): void {
  const { size } = fstatSync(STDOUT);
  try {
    writeFileSync(STDOUT, text);
  } catch (error) {
    ftruncateSync(STDOUT, size);
    throw error;
  }
}

function writeToStream(text: string): Promise<void> {
  // The callback below gets the same error.
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  return new Promise((done, fail) => {
    process.stdout.write(text, (error) => {
      // A reader such as `head` that has seen enough is no fault, and changes no exit status.
      const readerLeft = error && "code" in error && error.code === "EPIPE";
      if (error && !readerLeft) fail(error);
      else done();
    });
  });
}

/** Prints to stdout, or to the file that `--output` named. */
export async function printOutput(text: string, file?: string): Promise<void> {
  if (file !== undefined && file !== "-") return writeWhole(file, text);
  try {
    if (fstatSync(STDOUT).isFile()) await withOrderlyInterrupt(() => appendToRedirectedFile(text));
    else await writeToStream(text);
  } catch (error) {
    throw cannotWrite("to standard output", error);
  }
}
