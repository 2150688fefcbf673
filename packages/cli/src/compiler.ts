import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/**
 * With few cores, V8's optimizer competes with the check, and inlining keeps it busy to the end.
 * Without inlining its code is a little slower, and arrives much sooner.
 */
export async function withoutInlining<T>(work: () => Promise<T>): Promise<T> {
  if (availableParallelism() > 2) return work();
  setFlagsFromString("--no-turbo-inlining");
  try {
    return await work();
  } finally {
    // Bytecode is only good for the flags that it was saved under.
    setFlagsFromString("--turbo-inlining");
  }
}
