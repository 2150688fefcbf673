import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** V8's flags for a check, each with the one that undoes it. */
function flagsForCheck(): [set: string, reset: string][] {
  const flags: [string, string][] = [
    // V8 would let a large heap grow to four times what is live before it collects.
    ["--heap-growing-percent=70", "--heap-growing-percent=0"],
    // What ran only at start-up must still be there when the bytecode is saved.
    ["--no-flush-bytecode", "--flush-bytecode"],
  ];
  // With few cores the optimizer competes with the check, and inlining keeps it busy to the end.
  // Without inlining its code is a little slower, and arrives much sooner.
  if (availableParallelism() <= 2) flags.push(["--no-turbo-inlining", "--turbo-inlining"]);
  return flags;
}

export async function tunedForCheck<T>(work: () => Promise<T>): Promise<T> {
  const flags = flagsForCheck();
  for (const [set] of flags) setFlagsFromString(set);
  try {
    return await work();
  } finally {
    // Bytecode is only good for the flags that it was saved under.
    for (const [, reset] of flags) setFlagsFromString(reset);
  }
}
