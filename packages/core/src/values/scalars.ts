import { Kind } from "./kind.ts";
import { Obj, type Printer, type Value } from "./value.ts";

const chars = new Map<number, Char>();

/** One UTF-16 code unit, interned. ClojureScript has none: it uses strings. */
export class Char extends Obj {
  private constructor(readonly code: number) {
    super();
  }

  static of(code: number): Char {
    const found = chars.get(code) ?? new Char(code);
    chars.set(code, found);
    return found;
  }

  get kind(): Kind {
    return Kind.char;
  }

  get className(): string {
    return "java.lang.Character";
  }

  override hash(): number {
    return this.code;
  }

  override text(): string {
    return String.fromCharCode(this.code);
  }

  print(out: Printer): void {
    out.text(out.readably ? `\\${this.text()}` : this.text());
  }
}

export class Uuid extends Obj {
  /** `value` is the canonical, lower-case text. */
  constructor(readonly value: string) {
    super();
  }

  get kind(): Kind {
    return Kind.uuid;
  }

  get className(): string {
    return "java.util.UUID";
  }

  override equals(other: Value): boolean {
    return other instanceof Uuid && other.value === this.value;
  }

  print(out: Printer): void {
    out.text(`#uuid "${this.value}"`);
  }
}

export class Inst extends Obj {
  constructor(readonly millis: number) {
    super();
  }

  get kind(): Kind {
    return Kind.inst;
  }

  get className(): string {
    return "java.util.Date";
  }

  override equals(other: Value): boolean {
    return other instanceof Inst && other.millis === this.millis;
  }

  print(out: Printer): void {
    out.text(`#inst "${new Date(this.millis).toISOString().replace("Z", "-00:00")}"`);
  }
}

/** A pattern's text. It is compiled when it is first used. */
export class Regex extends Obj {
  constructor(readonly pattern: string) {
    super();
  }

  get kind(): Kind {
    return Kind.regex;
  }

  get className(): string {
    return "java.util.regex.Pattern";
  }

  override text(): string {
    return this.pattern;
  }

  print(out: Printer): void {
    out.text(`#"${this.pattern}"`);
  }
}
