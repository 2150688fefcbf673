/** One item of each source in turn, until all are used up. No source is asked before its turn. */
export function* byTurns<T>(sources: readonly Iterable<T>[]): Generator<T> {
  const waiting = sources.map((source) => source[Symbol.iterator]());
  for (let source = waiting.shift(); source; source = waiting.shift()) {
    const step = source.next();
    if (step.done) continue;
    waiting.push(source);
    yield step.value;
  }
}

export function* mapped<T, R>(source: Iterable<T>, change: (item: T) => R): Generator<R> {
  for (const item of source) yield change(item);
}

export function* firstOf<T>(source: Iterable<T>, count: number): Generator<T> {
  let left = count;
  for (const item of source) {
    if (left-- <= 0) return;
    yield item;
  }
}
