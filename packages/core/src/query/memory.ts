/** What all values in memory may weigh. A worker's heap has room for about twice as much. */
const MAX_BYTES = 440 << 20;
/** Lasting values may stay while they leave the others this share of the room. */
const MIN_FREE_SHARE = 0.25;

/** How long a value may stay: until an input changes, or until memory is full. */
export type Lifetime = "revision" | "lasting";

/** Keeps a value that it can compute again. */
export interface Holder {
  forget(): void;
}

/**
 * The values that are not saved: modules, trees and closures. They point into each other, so there
 * is one eviction policy: between two checks, once they weigh too much, all those of the revision
 * go, as they do after an edit. If that frees too little, the lasting ones go too.
 */
export class Memory {
  private readonly held: Record<Lifetime, Map<Holder, number>> = {
    revision: new Map(),
    lasting: new Map(),
  };
  private bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  hold(lifetime: Lifetime, bytes: number, holder: Holder): void {
    this.held[lifetime].set(holder, bytes);
    this.bytes += bytes;
  }

  /** Lets go of one value early. */
  release(lifetime: Lifetime, holder: Holder): void {
    const held = this.held[lifetime];
    this.bytes -= held.get(holder) ?? 0;
    held.delete(holder);
    holder.forget();
  }

  /** A value that is made on first use in each revision. */
  transient<T>(make: () => T): () => T {
    let value: T | undefined;
    const forget = () => {
      value = undefined;
    };
    return () => {
      if (value !== undefined) return value;
      this.hold("revision", 0, { forget });
      value = make();
      return value;
    };
  }

  drop(lifetime: Lifetime): void {
    const held = this.held[lifetime];
    for (const [holder, bytes] of held) {
      holder.forget();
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
    if (this.bytes <= this.maxBytes) return;
    this.drop("revision");
    if (this.bytes > (1 - MIN_FREE_SHARE) * this.maxBytes) this.drop("lasting");
  }
}
