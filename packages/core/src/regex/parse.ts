import { caret, dollar, END, finalLineEnd, lineEnds, START, wordBoundary } from "./anchors.ts";
import { complement, EVERYTHING, range, VERTICAL_SPACE } from "./char-sets.ts";
import { literal, readClass, readEscape } from "./characters.ts";
import { RegexCursor } from "./cursor.ts";
import {
  type CharSet,
  type ParsedRegex,
  Refusal,
  type RegexAnchor,
  type Term,
  UNSUPPORTED,
} from "./syntax.ts";

const char = (set: CharSet): Term => ({ type: "char", set });
const anchor = (holds: RegexAnchor): Term => ({ type: "anchor", holds });
const NOTHING: Term = { type: "sequence", terms: [] };
const CR_LF: Term = { type: "sequence", terms: [char(range(13)), char(range(10))] };
const LINE_BREAK: Term = { type: "choice", terms: [CR_LF, char(VERTICAL_SPACE)] };

/** Whether Java can bound the length of what a look-behind matches. */
function isBounded(term: Term): boolean {
  if (term.type === "backreference") return false;
  if (term.type === "repeat" && term.max > (term.body.type === "char" ? 1000 : 1)) return false;
  if ("terms" in term) return term.terms.every(isBounded);
  return !("body" in term) || isBounded(term.body);
}

function consumes(term: Term): boolean {
  if (term.type === "anchor" || term.type === "look") return false;
  if ("terms" in term) return term.terms.some(consumes);
  return !("body" in term) || consumes(term.body);
}

class RegexParser {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();

  constructor(private readonly cursor: RegexCursor) {}

  choice(): Term {
    const terms = [this.sequence()];
    while (this.cursor.eat("|")) terms.push(this.sequence());
    return terms.length === 1 ? (terms[0] ?? NOTHING) : { type: "choice", terms };
  }

  private sequence(): Term {
    const { cursor } = this;
    const terms: Term[] = [];
    while (!cursor.done && !cursor.sees("|") && !cursor.sees(")")) terms.push(this.repeated());
    return terms.length === 1 ? (terms[0] ?? NOTHING) : { type: "sequence", terms };
  }

  private bounds(): [number, number] | undefined {
    const { cursor } = this;
    if (cursor.eat("*")) return [0, Infinity];
    if (cursor.eat("+")) return [1, Infinity];
    if (cursor.eat("?")) return [0, 1];
    const found = cursor.take(/\{(\d{1,9})(?:,(\d{0,9}))?\}/y);
    if (!found) return undefined;
    const [, min, max = min] = found;
    if (max !== "" && Number(max) < Number(min)) throw new Refusal("Illegal repetition range");
    return [Number(min), max === "" ? Infinity : Number(max)];
  }

  private repeated(): Term {
    const { cursor } = this;
    const first = this.groupCount + 1;
    const body = this.atom();
    const bounds = this.bounds();
    if (!bounds) return body;
    if (body === NOTHING || (cursor.js && !consumes(body))) throw UNSUPPORTED;
    // Java sometimes forgets a repeated group that can only be empty.
    if (this.groupCount >= first && !consumes(body)) throw UNSUPPORTED;
    const [[min, max], lazy] = [bounds, cursor.eat("?")];
    const repeat: Term = {
      type: "repeat",
      body,
      min,
      max,
      lazy,
      groups: [first, this.groupCount + 1],
    };
    if (lazy || cursor.js || !cursor.eat("+")) return repeat;
    return {
      type: "atomic",
      body: { ...repeat, body: body.type === "char" ? body : { type: "atomic", body } },
    };
  }

  private atom(): Term {
    const { cursor } = this;
    if (cursor.eat("(")) return cursor.nested(() => this.group());
    if (cursor.eat("[")) return char(readClass(cursor));
    if (cursor.eat("\\")) return this.escape();
    if (cursor.eat("^")) return anchor(caret(cursor));
    if (cursor.eat("$")) return anchor(dollar(cursor));
    if (cursor.eat(".")) return char(cursor.flag("s") ? EVERYTHING : complement(lineEnds(cursor)));
    const dangling = cursor.take(/[*+?]/y);
    if (dangling) throw new Refusal(`Dangling meta character '${dangling[0]}'`);
    if (cursor.take(/\{\d+[,}]/y)) throw UNSUPPORTED;
    if (!cursor.js && cursor.sees("{")) {
      throw cursor.flag("x") ? UNSUPPORTED : new Refusal("Illegal repetition");
    }
    return char(literal(cursor, cursor.next()));
  }

  private escape(): Term {
    const { cursor } = this;
    const boundary = cursor.take(/[bB](?!\{)/y);
    if (boundary) return anchor(wordBoundary(cursor.js, boundary[0] === "b"));
    const reference = cursor.take(/([1-9]\d*)|k<(\w+)>/y);
    if (reference) {
      const index = Number(reference[1] ?? this.groupNames.get(reference[2] ?? ""));
      if (!(index <= this.groupCount) || cursor.flag("i")) throw UNSUPPORTED;
      return { type: "backreference", index };
    }
    if (cursor.take(/[bB]/y)) throw UNSUPPORTED;
    const special = cursor.js ? undefined : cursor.take(/[AzZR]/y)?.[0];
    if (special === "R") return LINE_BREAK;
    if (special === "Z") return anchor(finalLineEnd(lineEnds(cursor)));
    if (special) return anchor(special === "A" ? START : END);
    const escaped = readEscape(cursor);
    return char(typeof escaped === "number" ? literal(cursor, escaped) : escaped);
  }

  /** What stands before the closing parenthesis. Flags set inside end with it. */
  private enclosed(flagsAfter = this.cursor.flags): Term {
    const body = this.choice();
    if (!this.cursor.eat(")")) throw new Refusal("Unclosed group");
    this.cursor.flags = flagsAfter;
    return body;
  }

  private capture(name?: string): Term {
    const index = ++this.groupCount;
    if (name !== undefined) {
      if (this.groupNames.has(name)) throw UNSUPPORTED;
      this.groupNames.set(name, index);
    }
    return { type: "group", index, body: this.enclosed() };
  }

  private look(behind: boolean, negated: boolean): Term {
    const before = this.groupCount;
    const body = this.enclosed();
    // JavaScript matches a look-behind from right to left, which shows in its groups.
    const exact = this.cursor.js ? before === this.groupCount : isBounded(body);
    if (behind && !exact) throw UNSUPPORTED;
    return { type: "look", body, behind, negated };
  }

  private group(): Term {
    const { cursor } = this;
    if (!cursor.eat("?")) return this.capture();
    if (cursor.eat(":")) return this.enclosed();
    const look = cursor.take(/(<?)([=!])/y);
    if (look) return this.look(look[1] === "<", look[2] === "!");
    const name = cursor.take(cursor.js ? /<([a-zA-Z_]\w*)>/y : /<([a-zA-Z][a-zA-Z\d]*)>/y);
    if (name) return this.capture(name[1]);
    if (cursor.js) throw UNSUPPORTED;
    if (cursor.eat(">")) return { type: "atomic", body: this.enclosed() };
    const [, on = "", off = "", end] = cursor.take(/([idmsux]*)(?:-([idmsux]*))?([:)])/y) ?? [];
    if (!end) throw UNSUPPORTED;
    const outer = cursor.flags;
    cursor.flags = [...new Set(outer + on)].filter((flag) => !off.includes(flag)).join("");
    return end === ":" ? this.enclosed(outer) : NOTHING;
  }
}

/** Rewrites each stretch between `\Q` and `\E` as escapes. */
function withoutQuoting(text: string): string {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
    quoted === undefined ? whole : quoted.replace(/./gs, escaped),
  );
}

function cursorFor(text: string, js: boolean): RegexCursor {
  if (!js) return new RegexCursor(withoutQuoting(text), false, "");
  // ClojureScript turns a leading `(?i)` into the RegExp's flags.
  const [prefix = "", flags = ""] = /^\(\?([imsu]*)\)/.exec(text) ?? [];
  return new RegexCursor(text.slice(prefix.length), true, flags);
}

/** Reads a pattern in Java's dialect, or with `js` in JavaScript's. */
export function readPattern(text: string, js: boolean): ParsedRegex | Refusal {
  try {
    const cursor = cursorFor(text, js);
    const parser = new RegexParser(cursor);
    const term = parser.choice();
    if (!cursor.done) return new Refusal("Unmatched closing ')'");
    const { groupCount, groupNames } = parser;
    return { term, js, wide: cursor.wide, groupCount, groupNames };
  } catch (caught) {
    if (caught instanceof Refusal) return caught;
    throw caught;
  }
}
