import { UsageError } from "@gra/core";
import { visibleLines } from "./terminal/visible.ts";

export const EXIT = { clean: 0, problems: 1, failed: 2, interrupted: 130 } as const;

export function log(message: string): void {
  // A line that starts with `::` is a command in the log of a GitHub job.
  process.stderr.write(`${visibleLines(message).replace(/^(\s*):(?=:)/gm, "$1\\u003a")}\n`);
}

/** What to tell the user about an exception. It holds a stack trace only under `GRA_DEBUG`. */
export function describeFault(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  // An error of the operating system already names its call, its cause and its path.
  if (error instanceof Error && "syscall" in error) return error.message;
  const detail = error instanceof Error ? error : new Error(String(error));
  return [
    `internal error: ${process.env.GRA_DEBUG ? detail.stack : detail.message}`,
    "This is a fault in gra, not in your code. Please report it, with what GRA_DEBUG=1 prints.",
  ].join("\n");
}

export function reportFault(error: unknown): void {
  log(`gra: ${describeFault(error)}`);
}
