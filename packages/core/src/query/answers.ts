import type { Entry } from "./graph.ts";

/**
 * The answers of one query that are in memory, as a trie of their keys' parts. The host has hashed
 * each part before, and would have to copy and hash a joined key at every call.
 */
export class Answers<T> {
  entry: Entry | undefined = undefined;
  value: T | undefined = undefined;
  private below: Map<string, Answers<T>> | undefined = undefined;

  /** The place for a key, which is empty until it is given an entry. */
  at(key: readonly string[], depth = 0): Answers<T> {
    const part = key[depth];
    if (part === undefined) return this;
    this.below ??= new Map();
    let next = this.below.get(part);
    if (!next) {
      next = new Answers();
      this.below.set(part, next);
    }
    return next.at(key, depth + 1);
  }
}
