import type { Span } from "../base/source.ts";

/** Finds, among many things that each have a span, those that enclose a place. */
export class SpanIndex<T> {
  /** By start. `reach` is the furthest end so far, which tells a search when to stop. */
  private readonly entries: { span: Span; item: T; reach: number }[];

  constructor(items: readonly T[], spanOf: (item: T) => Span) {
    let reach = 0;
    this.entries = items
      .map((item) => ({ span: spanOf(item), item }))
      .sort((a, b) => a.span.start - b.span.start)
      .map((entry) => {
        reach = Math.max(reach, entry.span.end);
        return { ...entry, reach };
      });
  }

  /** Outermost first. */
  around(start: number, end: number): T[] {
    const { entries } = this;
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((entries[middle]?.span.start ?? 0) <= start) low = middle + 1;
      else high = middle;
    }
    const found: T[] = [];
    for (let entry = entries[--low]; entry && entry.reach >= end; entry = entries[--low]) {
      if (entry.span.end >= end) found.push(entry.item);
    }
    return found.reverse();
  }
}
