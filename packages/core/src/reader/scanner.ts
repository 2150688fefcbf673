import type { Source, Span } from "../base/source.ts";

/** A mistake after which the end of the form cannot be told. No Error: it needs no stack trace. */
export class Derailed {
  constructor(
    readonly cause: "open-collection" | "open-string" | "other",
    readonly span: Span,
    readonly message: string,
  ) {}
}

/** What `peek` gives at the end of the text. */
export const END = -1;

const SPACE = 1;
const ENDS_TOKEN = 2;
const ENDS_NUMBER = 4;

const ASCII = new Uint8Array(128);
for (const [units, flags] of [
  [" ,\t\n\v\f\r\x1c\x1d\x1e\x1f", SPACE | ENDS_TOKEN | ENDS_NUMBER],
  ['";@^`~()[]{}\\', ENDS_TOKEN | ENDS_NUMBER],
  ["#'%", ENDS_NUMBER],
] as const) {
  for (const unit of units) ASCII[unit.charCodeAt(0)] = flags;
}

/** Java's `Character.isWhitespace`, which leaves out the spaces that do not break. */
function isWideSpace(code: number): boolean {
  if (code >= 0x2000 && code <= 0x200a) return code !== 0x2007;
  return (
    code === 0x1680 || code === 0x2028 || code === 0x2029 || code === 0x205f || code === 0x3000
  );
}

function flagsOf(code: number): number {
  if (code < 128) return ASCII[code] ?? 0;
  return isWideSpace(code) ? SPACE | ENDS_TOKEN | ENDS_NUMBER : 0;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

/** A place in a text, and the ways to move it over characters. It knows nothing of forms. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** The text is read as if it ended here. */
  limit: number;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.limit = source.text.length;
  }

  span(start: number, end = this.at): Span {
    return { source: this.source, start, end };
  }

  peek(ahead = 0): number {
    return this.at + ahead < this.limit ? this.text.charCodeAt(this.at + ahead) : END;
  }

  startsLine(offset: number): boolean {
    return offset === 0 || isLineEnd(this.text.charCodeAt(offset - 1));
  }

  /** Moves over whitespace and comments, and gives the character after them. */
  skipBlank(): number {
    const { text, limit } = this;
    let at = this.at;
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code === 32 || flagsOf(code) & SPACE) at++;
      else if (code === 59 || (code === 35 && text.charCodeAt(at + 1) === 33)) {
        while (at < limit && !isLineEnd(text.charCodeAt(at))) at++;
      } else {
        this.at = at;
        return code;
      }
    }
    this.at = limit;
    return END;
  }

  /** The symbol, keyword or character name that starts here. Its first character may be any. */
  token(): string {
    return this.until(ENDS_TOKEN);
  }

  numberToken(): string {
    return this.until(ENDS_NUMBER);
  }

  private until(flag: number): string {
    const { text, limit, at: start } = this;
    let at = start + 1;
    while (at < limit && (flagsOf(text.charCodeAt(at)) & flag) === 0) at++;
    this.at = at;
    return text.slice(start, at);
  }

  /** The text between the quote that stands here and the one that closes it, escapes and all. */
  quoted(): string {
    const { text, limit, at: start } = this;
    for (let at = start + 1; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === 92) at++;
      else if (code === 34) {
        this.at = at + 1;
        return text.slice(start + 1, at);
      }
    }
    this.at = limit;
    throw new Derailed("open-string", this.span(start, start + 1), "This string is never closed.");
  }
}
