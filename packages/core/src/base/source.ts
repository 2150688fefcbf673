/** The text of one file. */
export class Source {
  private lineStarts: number[] | undefined = undefined;
  private readonly searches = new Map<RegExp, boolean>();

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** The text, for a result that is kept, and that an edit anywhere in the file may change. */
  wholeText(): string {
    return this.text;
  }

  /** Whether a pattern is found in the text. Each is looked for once. */
  matches(pattern: RegExp): boolean {
    const found = this.searches.get(pattern) ?? pattern.test(this.text);
    this.searches.set(pattern, found);
    return found;
  }

  /** A number for a place, to make names from. In a module it survives edits to other forms. */
  stampAt(offset: number): number {
    return offset;
  }

  /** The line and column of an offset, both from 1. LF, CRLF and CR each end a line. */
  locate(offset: number): { line: number; column: number } {
    this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }
}

/** A stretch of a source, in UTF-16 offsets. The end is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.source === b.source && a.start === b.start && a.end === b.end;
}

/** The text of a span as written, on one line and cut to `width`. */
export function excerpt(span: Span, width = 120): string {
  const end = Math.min(span.end, span.start + width * 8);
  const text = span.source.text.slice(span.start, end).replace(/\s+/g, " ");
  return text.length > width || end < span.end ? `${text.slice(0, width - 1)}…` : text;
}
