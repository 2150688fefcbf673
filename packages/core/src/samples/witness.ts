import { Cell } from "../values/cell.ts";
import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { Keyword, Sym } from "../values/names.ts";
import { printed } from "../values/print.ts";
import { attempt, Run, run, spend, within } from "../values/run.ts";
import { Seq } from "../values/seq.ts";
import { SetValue } from "../values/set.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, type Value } from "../values/value.ts";
import { MapEntry, Vector } from "../values/vector.ts";

/** Enough for the largest sample that the search grows. */
const WRITING_STEPS = 200_000;
/** From this many equal items or characters on, `repeat` is easier to read. */
const REPEAT_FROM = 12;
const LITERAL_KINDS = Kind.number | Kind.char | Kind.uuid | Kind.inst | Kind.regex;
const READABLE_NAME = /^[^\s,"\\;@^`~()[\]{}/:#'][^\s,"\\;@^`~()[\]{}/:]*$/;
const NOT_A_SYMBOL = /^(?:[+-]?\d|(?:nil|true|false)$)/;

function writeName(named: Keyword | Sym): string {
  const parts = named.ns === null ? [named.name] : [named.ns, named.name];
  const isKeyword = named instanceof Keyword;
  const bare = isKeyword && named.ns === null;
  const reads = (part: string) => READABLE_NAME.test(part) && (bare || !NOT_A_SYMBOL.test(part));
  if (parts.every(reads)) return `${isKeyword ? ":" : "'"}${named.full}`;
  return `(${isKeyword ? "keyword" : "symbol"} ${parts.map((part) => printed(part)).join(" ")})`;
}

function repeated(texts: readonly string[]): string | undefined {
  const same = texts.length >= REPEAT_FROM && texts.every((text) => text === texts[0]);
  return same ? `(repeat ${texts.length} ${texts[0]})` : undefined;
}

function writeString(text: string): string {
  const same = text.length >= 2 * REPEAT_FROM && text === text.charAt(0).repeat(text.length);
  return same ? `(apply str (repeat ${text.length} ${printed(text.charAt(0))}))` : printed(text);
}

function writeVector(vector: Vector): string {
  const texts = vector.array.map(write);
  if (vector instanceof MapEntry) return `(first {${texts.join(" ")}})`;
  const repeat = repeated(texts);
  return repeat ? `(vec ${repeat})` : `[${texts.join(" ")}]`;
}

function writeSeq(sequence: Seq): string {
  const texts = Array.from(sequence.items(), write);
  const repeat = repeated(texts);
  if (sequence.kind !== Kind.list) return repeat ?? `(lazy-seq [${texts.join(" ")}])`;
  if (repeat) return `(apply list ${repeat})`;
  if (texts.length === 0) return "()";
  const quotable = texts.every((text) => !/['(]/.test(text));
  return `${quotable ? "'(" : "(list "}${texts.join(" ")})`;
}

function writeMap(map: MapValue): string {
  // A record or a sorted map would be read back as a plain one.
  if (!/^clojure\.lang\.Persistent(?:Array|Hash)Map$/.test(map.className)) throw UNDECIDED;
  return `{${map
    .entries()
    .map((entry) => `${write(entry.key)} ${write(entry.value)}`)
    .join(", ")}}`;
}

function writeBare(value: Value): string {
  if (typeof value === "string") return writeString(value);
  if (!isObj(value)) return printed(value);
  if (isUnknown(value)) {
    if (value.example === undefined) throw UNDECIDED;
    return value.example;
  }
  if (value instanceof Keyword || value instanceof Sym) return writeName(value);
  if (value instanceof Vector) return writeVector(value);
  if (value instanceof Seq) return writeSeq(value);
  if (value instanceof MapValue) return writeMap(value);
  if (value instanceof SetValue) return `#{${value.parts().map(write).join(" ")}}`;
  if (value instanceof Cell) {
    return `(${value.flavour === "atom" ? "atom" : "volatile!"} ${write(value.read())})`;
  }
  if (value.kind & LITERAL_KINDS) return printed(value);
  throw UNDECIDED;
}

function write(value: Value): string {
  spend(1);
  const text = writeBare(value);
  const meta = isObj(value) ? value.meta : undefined;
  return meta instanceof MapValue && meta.count > 0 ? `(with-meta ${text} ${write(meta)})` : text;
}

/** Clojure text that evaluates to the value, where there is any. */
export function witnessText(value: Value): string | undefined {
  return within(new Run(run.world, WRITING_STEPS), () => attempt(() => write(value)));
}

/** A call that can be pasted into a REPL, or null if an argument cannot be written. */
export function witnessOf(name: string, args: readonly Value[]): string | null {
  const texts = args.map(witnessText);
  return texts.includes(undefined) ? null : `(${[name, ...texts].join(" ")})`;
}
