import { excerpt, type Source, type Span } from "../base/source.ts";
import { Keyword, splitName } from "../values/names.ts";
import { Char } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import { readDispatch } from "./dispatch.ts";
import { duplicateKey } from "./duplicates.ts";
import type { CollectionForm, Form, LiteralForm, SymbolForm } from "./form.ts";
import { type Ignore, ignoredRules, type Marker, markerOf } from "./ignores.ts";
import { Invalid, shown } from "./invalid.ts";
import { readMetadata } from "./metadata.ts";
import { partsOfSymbol, type ReaderContext, readKeyword } from "./names.ts";
import { readNumber } from "./numbers.ts";
import { checkConflictMarker } from "./recovery.ts";
import { Derailed, END, isDigit, Scanner } from "./scanner.ts";
import type { ShortFn } from "./short-fn.ts";
import { readCharacter, readString } from "./text.ts";

/** Later stages recurse over forms. Real code stays under 60. */
export const MAX_NESTING = 400;

export interface ReadError {
  readonly span: Span;
  readonly message: string;
}

const CLOSERS = { list: ")", vector: "]", map: "}", set: "}" };

/** Reads forms. A bad token is noted in `mistake`; a bad structure throws `Derailed`. */
export class Parser extends Scanner {
  readonly ignores: Ignore[] = [];
  /** Those of the current top-level form. */
  readonly markers: Marker[] = [];
  /** The first bad token of the current top-level form. */
  mistake: ReadError | undefined;
  /** Where the current top-level form first has a list in the first column, after its own start. */
  flushList: number | undefined;
  depth = 0;
  /** Above zero in a discarded form or another platform's branch, where only structure counts. */
  unread = 0;
  shortFn: ShortFn | undefined;
  /** What `#?@` has yet to give, last form first. */
  spliced: Form[] = [];
  /** The items of the open collections. An array of its own would keep room for 16 more in each. */
  private readonly pending: Form[] = [];
  private readonly keywords = new Map<string, Keyword>();

  constructor(
    source: Source,
    readonly context: ReaderContext,
  ) {
    super(source);
  }

  /** Forgets the last top-level form, and goes to the next. */
  restart(at: number, limit = this.text.length): void {
    this.at = at;
    this.limit = limit;
    this.depth = this.unread = this.markers.length = this.pending.length = 0;
    this.mistake = this.flushList = this.shortFn = undefined;
    if (this.spliced.length > 0) this.spliced = [];
  }

  complain(span: Span, message: string): void {
    if (this.unread > 0) return;
    this.mistake ??= { span: this.span(span.start, span.end), message };
  }

  /** The next form, or undefined at a closing bracket or the end of the text. */
  form(): Form | undefined {
    let silenced: Ignore["rules"][] | undefined;
    let firstMarker = this.markers.length;
    for (;;) {
      if (this.spliced.length > 0) return this.spliced.pop();
      const code = this.skipBlank();
      if (code === 41 || code === 93 || code === 125 || code === END) return undefined;
      const start = this.at;
      if (++this.depth > MAX_NESTING) {
        const message = `This form is nested deeper than the limit of ${MAX_NESTING} levels.`;
        throw new Derailed("other", this.span(start, start + 1), message);
      }
      let form: Form | undefined;
      if (code === 35 && this.peek(1) === 95) {
        this.at += 2;
        const discarded = this.skipped(start);
        const marker = this.unread === 0 && markerOf(discarded, this.span(start));
        if (marker) this.markers.push(marker);
        const rules = ignoredRules(discarded);
        silenced ??= [];
        if (rules !== undefined) silenced.push(rules);
      } else {
        const waiting = silenced && this.markers.splice(firstMarker);
        form = this.startingWith(code, start);
        if (silenced)
          for (const rules of silenced) this.ignores.push({ span: this.span(start), rules });
        // A marker before another platform's form is that platform's to judge.
        if (waiting && form)
          for (const marker of waiting) this.markers.push({ ...marker, target: this.span(start) });
        silenced = undefined;
        firstMarker = this.markers.length;
      }
      this.depth--;
      if (form) return form;
    }
  }

  /** The form that the prefix at `start` applies to. */
  operand(start: number): Form {
    const prefix = this.span(start);
    const form = this.form();
    if (form) return form;
    this.complain(prefix, `${shown(excerpt(prefix))} needs a form after it.`);
    return this.literal(start, null);
  }

  /** Like `operand`, for a form whose tokens need not make sense here. */
  skipped(start: number): Form {
    const prefix = this.span(start);
    this.unread++;
    const form = this.form();
    this.unread--;
    if (!form) this.complain(prefix, `${shown(excerpt(prefix))} needs a form after it.`);
    return form ?? this.literal(start, null);
  }

  private startingWith(code: number, start: number): Form | undefined {
    switch (code) {
      case 40:
        if (this.depth > 1 && this.startsLine(start)) this.flushList ??= start;
        return this.collection("list", start);
      case 91:
        return this.collection("vector", start);
      case 123:
        return this.withDistinctKeys(this.collection("map", start));
      case 34:
        return this.literal(start, readString(this.quoted()));
      case 58:
        return this.keyword(start);
      case 35:
        return readDispatch(this, start);
      case 39:
        return this.wrapped("quote", start, 1);
      case 64:
        return this.wrapped("clojure.core/deref", start, 1);
      case 96:
        return this.wrapped("gra/syntax-quote", start, 1);
      case 126:
        if (this.peek(1) === 64) return this.wrapped("clojure.core/unquote-splicing", start, 2);
        return this.wrapped("clojure.core/unquote", start, 1);
      case 94:
        this.at++;
        return readMetadata(this, start);
      case 92:
        return this.character(start);
      default:
        if (isDigit(code) || ((code === 43 || code === 45) && isDigit(this.peek(1)))) {
          return this.literal(start, readNumber(this.numberToken(), this.context.platform));
        }
        if (code === 37 && this.shortFn) return this.argument(this.shortFn, start);
        return this.symbol(start);
    }
  }

  /** The collection whose opening bracket stands here, after any prefix at `start`. */
  collection(type: CollectionForm["type"], start: number): CollectionForm {
    const opened = ++this.at;
    const { pending } = this;
    const first = pending.length;
    for (let form = this.form(); form; form = this.form()) pending.push(form);
    const items = pending.splice(first);
    this.close(type, start, opened);
    return { type, source: this.source, start, end: this.at, items };
  }

  /** Moves over the bracket that closes what was opened between `start` and `opened`. */
  close(type: CollectionForm["type"], start: number, opened: number): void {
    const code = this.peek();
    if (code === CLOSERS[type].charCodeAt(0)) {
      this.at++;
      return;
    }
    const opener = shown(this.text.slice(start, opened));
    if (code === END) {
      throw new Derailed("open-collection", this.span(start, opened), `${opener} is never closed.`);
    }
    const found = shown(String.fromCharCode(code));
    const message = `Expected ${shown(CLOSERS[type])} to close ${opener}, but found ${found}.`;
    throw new Derailed("other", this.span(this.at, this.at + 1), message);
  }

  withDistinctKeys(form: CollectionForm): CollectionForm {
    if (form.type === "map" && form.items.length % 2 === 1) {
      this.complain(form, "A map needs an even number of forms.");
    }
    const repeated = duplicateKey(form.items, form.type === "map" ? 2 : 1);
    if (repeated) this.complain(repeated, `Duplicate key ${shown(excerpt(repeated))}.`);
    return form;
  }

  private argument(shortFn: ShortFn, start: number): Form {
    const name = shortFn.nameOf(this.token());
    if (name instanceof Invalid) return this.literal(start, name);
    return { type: "symbol", source: this.source, start, end: this.at, ns: null, name };
  }

  /** A literal from `start` to here. */
  literal(start: number, value: Value | Invalid): LiteralForm {
    if (!(value instanceof Invalid)) {
      return { type: "literal", source: this.source, start, end: this.at, value };
    }
    this.complain(this.span(start), value.message);
    return this.literal(start, null);
  }

  /** A symbol that a reader macro stands for. */
  implied(text: string, start: number, end: number): SymbolForm {
    const [ns, name] = splitName(text);
    return { type: "symbol", source: this.source, start, end, ns, name, generated: true };
  }

  list(start: number, items: readonly Form[]): CollectionForm {
    return { type: "list", source: this.source, start, end: this.at, items };
  }

  wrapped(head: string, start: number, width: number): CollectionForm {
    this.at += width;
    return this.list(start, [this.implied(head, start, this.at), this.operand(start)]);
  }

  private keyword(start: number): Form {
    const token = this.token();
    const known = this.keywords.get(token);
    if (known) return this.literal(start, known);
    const value = readKeyword(token, this.context);
    if (value instanceof Keyword && !token.startsWith("::")) this.keywords.set(token, value);
    return this.literal(start, value);
  }

  private character(start: number): Form {
    this.at++;
    const unit = readCharacter(this.peek() === END ? "" : this.token());
    if (unit instanceof Invalid || this.context.platform === "cljs")
      return this.literal(start, unit);
    return this.literal(start, Char.of(unit.charCodeAt(0)));
  }

  private symbol(start: number): Form {
    const { source } = this;
    const token = this.token();
    if (token === "nil") return this.literal(start, null);
    if (token === "true" || token === "false") return this.literal(start, token === "true");
    if (token.length === 7 && this.startsLine(start))
      checkConflictMarker(this, start, token, this.depth);
    const parts = partsOfSymbol(token, this.context.platform);
    if (!parts) return this.literal(start, new Invalid(`${shown(token)} is not a valid symbol.`));
    return { type: "symbol", source, start, end: this.at, ns: parts[0], name: parts[1] };
  }
}
