import { javaLongHash } from "./hash.ts";
import { Kind } from "./kind.ts";
import { type Run, run } from "./run.ts";
import { UNDECIDED } from "./signals.ts";
import { Obj, type Printer, type Value } from "./value.ts";

/** The characters that print by name, by their code. */
const CHAR_NAMES: ReadonlyMap<number, string> = new Map([
  [8, "backspace"],
  [9, "tab"],
  [10, "newline"],
  [12, "formfeed"],
  [13, "return"],
  [32, "space"],
]);

const chars = new Map<number, Char>();

/** One UTF-16 code unit, interned. ClojureScript has none: it uses strings. */
export class Char extends Obj {
  readonly kind: Kind = Kind.char;
  readonly className = "java.lang.Character";

  private constructor(readonly code: number) {
    super();
  }

  static of(code: number): Char {
    const found = chars.get(code) ?? new Char(code);
    chars.set(code, found);
    return found;
  }

  override hash(): number {
    return this.code;
  }

  override text(): string {
    return String.fromCharCode(this.code);
  }

  print(out: Printer): void {
    out.text(out.readably ? `\\${CHAR_NAMES.get(this.code) ?? this.text()}` : this.text());
  }
}

export class Uuid extends Obj {
  readonly kind: Kind = Kind.uuid;
  readonly className = "java.util.UUID";

  /** `value` is the canonical, lower-case text. */
  constructor(readonly value: string) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof Uuid && other.value === this.value;
  }

  /** All 128 bits, unsigned. */
  get bits(): bigint {
    return BigInt(`0x${this.value.replaceAll("-", "")}`);
  }

  override hash(): number {
    const { bits } = this;
    return javaLongHash(bits ^ (bits >> 64n));
  }

  override text(): string {
    return this.value;
  }

  print(out: Printer): void {
    out.text(`#uuid "${this.value}"`);
  }
}

export class Inst extends Obj {
  readonly kind: Kind = Kind.inst;
  readonly className = "java.util.Date";
  private changedIn: Run | undefined;

  /** `constructed` is true of a date that the checked code made, and not a literal or a sample. */
  constructor(
    private readonly time: number,
    private readonly constructed = false,
  ) {
    super();
  }

  /** Throws `UNDECIDED` after `forget`. Literals and samples are used again in later runs. */
  get millis(): number {
    if (this.changedIn && (this.constructed || this.changedIn === run)) throw UNDECIDED;
    return this.time;
  }

  /** Notes that one of the date's setters was called. */
  forget(): void {
    this.changedIn = run;
  }

  override equals(other: Value): boolean {
    return other instanceof Inst && other.millis === this.millis;
  }

  override hash(): number {
    return javaLongHash(BigInt(this.millis));
  }

  /** A date's own text is in the machine's time zone. */
  override text(): string {
    throw UNDECIDED;
  }

  print(out: Printer): void {
    out.text(`#inst "${new Date(this.millis).toISOString().replace("Z", "-00:00")}"`);
  }
}

/** A pattern's text. It is compiled when it is first used. */
export class Regex extends Obj {
  readonly kind: Kind = Kind.regex;
  readonly className = "java.util.regex.Pattern";

  constructor(readonly pattern: string) {
    super();
  }

  override text(): string {
    if (run.platform === "clj") return this.pattern;
    throw UNDECIDED;
  }

  print(out: Printer): void {
    out.text(`#"${this.pattern}"`);
  }
}
