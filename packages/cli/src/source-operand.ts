import { text as readStream } from "node:stream/consumers";
import { type SourceInput, UsageError } from "@gra/core";

/** The one file that a command is about. `-` is the text on stdin. */
export async function sourceOperand(command: string, operands: string[]): Promise<SourceInput> {
  const [path] = operands;
  if (path === undefined || operands.length > 1) {
    throw new UsageError(
      `gra ${command} needs one file, or - for stdin: gra ${command} src/app.clj`,
    );
  }
  return path === "-" ? { text: await readStream(process.stdin) } : path;
}
