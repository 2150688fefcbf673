import { JAVA_SPACE } from "./char-sets.ts";
import { Refusal, UNSUPPORTED } from "./syntax.ts";

/** Groups and classes nested deeper than this would overflow the host's stack. */
const MAX_DEPTH = 100;

/** A place in a pattern's text, and the flags in force there. */
export class RegexCursor {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    readonly js: boolean,
    public flags: string,
  ) {}

  flag(letter: string): boolean {
    return this.flags.includes(letter);
  }

  get wide(): boolean {
    return !this.js || this.flag("u");
  }

  private skipComments(): void {
    while (this.flag("x")) {
      if (this.text[this.at] === "#") {
        const end = this.text.indexOf("\n", this.at);
        this.at = end < 0 ? this.text.length : end;
      } else if (JAVA_SPACE.has(this.text.charCodeAt(this.at))) this.at++;
      else return;
    }
  }

  get done(): boolean {
    this.skipComments();
    return this.at >= this.text.length;
  }

  sees(word: string): boolean {
    return !this.done && this.text.startsWith(word, this.at);
  }

  eat(word: string): boolean {
    const seen = this.sees(word);
    if (seen) this.at += word.length;
    return seen;
  }

  /** Takes what one of gra's own sticky expressions matches here. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.text);
    if (found) this.at += found[0].length;
    return found;
  }

  next(): number {
    const code = this.wide ? this.text.codePointAt(this.at) : this.text.charCodeAt(this.at);
    if (code === undefined || Number.isNaN(code)) throw new Refusal("Unexpected end of pattern");
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw UNSUPPORTED;
    const result = read();
    this.depth--;
    return result;
  }
}
