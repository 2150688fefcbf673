export function addToGroup<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** A value may have several keys, or none. */
export function groupBy<K, V>(values: readonly V[], keysOf: (value: V) => K[]): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) for (const key of keysOf(value)) addToGroup(groups, key, value);
  return groups;
}
