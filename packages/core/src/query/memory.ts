/** What all values in memory may weigh. A worker's heap has room for about three times as much. */
const MAX_BYTES = 360 << 20;

/** How long a value may stay: until an input changes, or until memory is full. */
export type Lifetime = "revision" | "lasting";

/**
 * The values that are not saved: modules, trees and closures. They point into each other, so there
 * is one eviction policy: between two checks, once they weigh too much, all of them go.
 */
export class Memory {
  private readonly drops: Record<Lifetime, Map<() => void, number>> = {
    revision: new Map(),
    lasting: new Map(),
  };
  private bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  /** Notes a value, and how to let go of it. Gives a way to do that early. */
  hold(lifetime: Lifetime, bytes: number, drop: () => void): () => void {
    const held = this.drops[lifetime];
    held.set(drop, bytes);
    this.bytes += bytes;
    return () => {
      if (held.delete(drop)) this.bytes -= bytes;
      drop();
    };
  }

  /** A value that is made on first use in each revision. */
  transient<T>(make: () => T): () => T {
    let value: T | undefined;
    const drop = () => {
      value = undefined;
    };
    return () => {
      if (value !== undefined) return value;
      this.hold("revision", 0, drop);
      value = make();
      return value;
    };
  }

  drop(lifetime: Lifetime): void {
    const held = this.drops[lifetime];
    for (const [drop, bytes] of held) {
      drop();
      this.bytes -= bytes;
    }
    held.clear();
  }

  evict(): void {
    this.drop("revision");
    this.drop("lasting");
  }

  /** Call it only between checks: values from before must not meet values from after. */
  evictIfFull(): void {
    if (this.bytes > this.maxBytes) this.evict();
  }
}
