import { hashOf } from "./equality.ts";
import { MapValue } from "./map.ts";
import { spendOnSize } from "./run.ts";
import type { Value } from "./value.ts";
import { MapEntry } from "./vector.ts";

export interface Ordering {
  (a: Value, b: Value): number;
  /** Throws if a key could never be compared with another. */
  admit?(key: Value): void;
}

export class SortedMap extends MapValue {
  constructor(
    readonly ordering: Ordering,
    private readonly all: readonly MapEntry[] = [],
  ) {
    super();
  }

  get className(): string {
    return "clojure.lang.PersistentTreeMap";
  }

  get count(): number {
    return this.all.length;
  }

  /** Where the key is, or else the complement of where it belongs. */
  private search(key: Value): number {
    let low = 0;
    let high = this.all.length;
    while (low < high) {
      const middle = (low + high - 1) >> 1;
      const order = this.ordering(key, this.all[middle]?.key ?? null);
      if (order === 0) return middle;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return ~low;
  }

  private successor(all: readonly MapEntry[]): MapValue {
    spendOnSize(all.length);
    return this.inherit(new SortedMap(this.ordering, all));
  }

  entry(key: Value): MapEntry | undefined {
    const at = this.search(key);
    return at < 0 ? undefined : this.all[at];
  }

  entries(): readonly MapEntry[] {
    return this.all;
  }

  assoc(key: Value, value: Value): MapValue {
    hashOf(key);
    this.ordering.admit?.(key);
    const at = this.search(key);
    const old = at < 0 ? undefined : this.all[at];
    if (old) return this.successor(this.all.with(at, new MapEntry(old.key, value)));
    return this.successor(this.all.toSpliced(~at, 0, new MapEntry(key, value)));
  }

  dissoc(key: Value): MapValue {
    const at = this.search(key);
    return at < 0 ? this : this.successor(this.all.toSpliced(at, 1));
  }
}
