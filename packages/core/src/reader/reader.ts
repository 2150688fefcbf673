import type { Source, Span } from "../base/source.ts";
import type { Form } from "./form.ts";
import type { Ignore, Marker } from "./ignores.ts";
import { shown } from "./invalid.ts";
import type { ReaderContext } from "./names.ts";
import { Parser, type ReadError } from "./parser.ts";
import { nextTopLevel } from "./recovery.ts";
import { Derailed, END } from "./scanner.ts";

/** Recovery goes back over text. It may read a file this many times, which keeps it linear. */
const MAX_PASSES = 16;

/** Reads one top-level form at a time, since an `ns` form changes how the next ones read. */
export class Reader {
  /** One for each form that was skipped. */
  readonly errors: ReadError[] = [];
  /** The text of the forms that were skipped. They may have defined any name that they hold. */
  readonly skipped: Span[] = [];
  readonly ignores: Ignore[];
  readonly markers: Marker[] = [];
  private readonly parser: Parser;
  private allowance: number;

  constructor(source: Source, context: ReaderContext) {
    this.parser = new Parser(source, context);
    this.ignores = this.parser.ignores;
    this.allowance = source.text.length * MAX_PASSES;
    if (source.text.startsWith("\ufeff")) this.parser.at = 1;
  }

  /** The next form that has no mistake, or undefined at the end of the text. Never throws. */
  next(): Form | undefined {
    const { parser } = this;
    while (parser.skipBlank() !== END) {
      const start = parser.at;
      const ignored = this.ignores.length;
      const outcome = this.attempt(start, parser.text.length);
      if (outcome instanceof Derailed) {
        this.errors.push(this.recover(start, outcome));
        this.ignores.length = ignored;
      } else if (parser.mistake) this.errors.push(parser.mistake);
      else {
        for (const marker of parser.markers) this.markers.push(marker);
        if (outcome) return outcome;
        this.skipStrayBrackets();
        continue;
      }
      this.skipped.push(parser.span(start));
    }
    return undefined;
  }

  private attempt(start: number, limit: number): Form | Derailed | undefined {
    const { parser } = this;
    parser.restart(start, limit);
    try {
      return parser.form();
    } catch (caught) {
      if (caught instanceof Derailed) return caught;
      // The file may be read from deep inside an evaluation, with little of the host's stack left.
      if (!(caught instanceof RangeError)) throw caught;
      const message = "This form is nested too deeply to read.";
      return new Derailed("other", parser.span(start, start + 1), message);
    }
  }

  private skipStrayBrackets(): void {
    const { parser } = this;
    const start = parser.at;
    while (parser.peek() === 41 || parser.peek() === 93 || parser.peek() === 125) parser.at++;
    if (parser.at === start) return;
    const message = `${shown(parser.text.charAt(start))} closes nothing.`;
    this.errors.push({ span: parser.span(start, start + 1), message });
  }

  /**
   * Moves to the next top-level form, and says what was wrong with this one. A bracket or quote
   * that is left open swallows the forms after it, so the form is read again without them.
   */
  private recover(start: number, first: Derailed): ReadError {
    const { parser } = this;
    const { text, at: reached, flushList } = parser;
    const swallowed = first.cause === "open-collection" ? flushList : undefined;
    const boundary = swallowed ?? nextTopLevel(text, start);
    this.allowance -= reached - start;
    if (boundary < reached && this.allowance > 0) {
      const alone = this.attempt(start, boundary);
      if (alone instanceof Derailed && (first.cause !== "other" || alone.cause === "open-string")) {
        parser.restart(boundary);
        return { span: alone.span, message: alone.message };
      }
    }
    parser.restart(nextTopLevel(text, Math.max(start, reached)));
    return { span: first.span, message: first.message };
  }
}
