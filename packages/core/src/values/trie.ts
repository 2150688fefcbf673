import { equals } from "./equality.ts";
import { spend } from "./run.ts";
import type { Value } from "./value.ts";

/** A persistent hash trie. It iterates by five-bit digits of the hash, lowest first, as the JVM's. */
export type Trie<T extends Keyed> =
  | { readonly hash: number; readonly entries: readonly T[] }
  | { readonly hash?: undefined; readonly children: readonly (Trie<T> | undefined)[] }
  | undefined;

interface Keyed {
  readonly key: Value;
}

function digit(hash: number, shift: number): number {
  return (hash >>> shift) & 31;
}

export function trieFind<T extends Keyed>(trie: Trie<T>, hash: number, key: Value): T | undefined {
  let node = trie;
  for (let shift = 0; node && node.hash === undefined; shift += 5) {
    node = node.children[digit(hash, shift)];
  }
  if (node?.hash !== hash) return undefined;
  // Hostile code can choose many keys with one hash, so each comparison costs steps.
  spend(node.entries.length >> 2);
  const first = node.entries[0];
  return first?.key === key ? first : node.entries.find((entry) => equals(entry.key, key));
}

/** Puts `entry` under `key`, or with undefined removes the key. */
export function triePut<T extends Keyed>(
  node: Trie<T>,
  hash: number,
  key: Value,
  entry: T | undefined,
  shift = 0,
): Trie<T> {
  if (!node) return entry && { hash, entries: [entry] };
  if (node.hash === hash) {
    spend(node.entries.length >> 2);
    const at = node.entries.findIndex((old) => equals(old.key, key));
    const added = entry ? [entry] : [];
    return {
      hash,
      entries: node.entries.toSpliced(at < 0 ? node.entries.length : at, 1, ...added),
    };
  }
  const children = node.hash === undefined ? node.children.slice() : [];
  if (node.hash !== undefined) children[digit(node.hash, shift)] = node;
  const slot = digit(hash, shift);
  children[slot] = triePut(children[slot], hash, key, entry, shift + 5);
  return { children };
}

export function trieEntries<T extends Keyed>(node: Trie<T>, into: T[] = []): T[] {
  if (!node) return into;
  if (node.hash !== undefined) into.push(...node.entries);
  else for (const child of node.children) if (child) trieEntries(child, into);
  return into;
}
