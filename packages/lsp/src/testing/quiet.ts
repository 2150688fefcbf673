import { setTimeout } from "node:timers/promises";

/**
 * A watch looks at the disk once as it begins, which would find a change that no watch covers.
 * Waiting that out lets a test fail. A wait that is too short never makes it fail.
 */
export function settled(): Promise<void> {
  return setTimeout(1500);
}
