import { arityError } from "./errors.ts";
import { hashName } from "./hash.ts";
import { Kind } from "./kind.ts";
import { get } from "./lookup.ts";
import { copyWithMeta, Obj, type Printer, type Value } from "./value.ts";

abstract class Named extends Obj {
  /** The name with its namespace, and no colon. */
  readonly full: string;

  constructor(
    readonly ns: string | null,
    readonly name: string,
  ) {
    super();
    this.full = ns === null ? name : `${ns}/${name}`;
  }

  override invoke(args: Value[]): Value {
    const target = args[0];
    if (target === undefined || args.length > 2) throw arityError(args.length, this.text(), this);
    return get(target, this, args[1] ?? null);
  }

  abstract override text(): string;

  print(out: Printer): void {
    out.text(this.text());
  }
}

/** Interned, so `===` compares keywords. Make them with `keyword`. */
export class Keyword extends Named {
  private hashed: number | undefined = undefined;
  private written: string | undefined = undefined;

  get kind(): Kind {
    return Kind.keyword;
  }

  get className(): string {
    return "clojure.lang.Keyword";
  }

  override hash(): number {
    this.hashed ??= (hashName(this.ns, this.name) + 0x9e3779b9) | 0;
    return this.hashed;
  }

  text(): string {
    // Specs are found by this text, and the host hashes each string only once.
    this.written ??= `:${this.full}`;
    return this.written;
  }
}

export class Sym extends Named {
  get kind(): Kind {
    return Kind.symbol;
  }

  get className(): string {
    return "clojure.lang.Symbol";
  }

  override equals(other: Value): boolean {
    return other instanceof Sym && other.name === this.name && other.ns === this.ns;
  }

  override hash(): number {
    return hashName(this.ns, this.name);
  }

  override withMeta(meta: Value): Sym {
    return copyWithMeta(this, meta);
  }

  text(): string {
    return this.full;
  }
}

const keywords = new Map<string | null, Map<string, Keyword>>();

/** V8 makes a long substring a view of its whole text, which a keyword would keep for ever. */
function own(text: string): string {
  return text.length < 13 ? text : structuredClone(text);
}

export function keywordIn(ns: string | null, name: string): Keyword {
  let names = keywords.get(ns);
  if (!names) {
    names = new Map();
    keywords.set(ns && own(ns), names);
  }
  let found = names.get(name);
  if (!found) {
    found = new Keyword(ns && own(ns), own(name));
    names.set(found.name, found);
  }
  return found;
}

/** Splits `a.b/c` at its first slash. A lone slash is a name. */
export function splitName(text: string): [string | null, string] {
  const slash = text === "/" ? -1 : text.indexOf("/");
  return slash < 0 ? [null, text] : [text.slice(0, slash), text.slice(slash + 1)];
}

/** `keyword("a/b")` is `:a/b`. */
export function keyword(text: string): Keyword {
  return keywordIn(...splitName(text));
}

export function symbol(text: string): Sym {
  return new Sym(...splitName(text));
}
