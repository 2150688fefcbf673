import { Kind } from "../values/kind.ts";
import { Keyword, keywordIn, Sym } from "../values/names.ts";
import { Char, Inst, Uuid } from "../values/scalars.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { atMagnitude, isFractional, magnitudeOf } from "./magnitude.ts";
import { isPlainMap, partsOf, withParts } from "./parts.ts";
import { ConstantFunction } from "./stand-in.ts";

/** Only so many characters of a string are made plain one by one. */
const MAX_PLAINED = 24;

function textWeight(text: string): number {
  // A witness `(f "a")` is better than `(f "")`, which suggests that only the empty string fails.
  if (text === "") return 0.5;
  let weight = text.length - 1;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charAt(i);
    if (unit !== "a") weight += "bA0".includes(unit) ? 0.2 : unit === "1" ? 0.3 : 0.4;
  }
  return weight;
}

/** How hard a value is to read. Every step of shrinking lowers it, so shrinking ends. */
export function weightOf(value: Value): number {
  if (value === null || value === false) return 0.5;
  if (value === true) return 0.6;
  if (typeof value === "string") return 1 + textWeight(value);
  if (value instanceof Keyword || value instanceof Sym) return 1 + textWeight(value.full);
  if (value instanceof Uuid) return 2 + value.value.replace(/[0-]/g, "").length;
  if (value instanceof Char) return 1 + textWeight(value.text());
  const place = magnitudeOf(value);
  if (place !== undefined) {
    if (!Number.isFinite(place)) return 2000;
    const digits = String(place).split(".")[1]?.length ?? 0;
    return (
      1 + Math.log2(1 + Math.abs(place)) + digits + (place < 0 ? 0.5 : 0) + (isObj(value) ? 1 : 0)
    );
  }
  const parts = partsOf(value);
  if (!parts) return isUnknown(value) && value.example === undefined ? 4 : 1;
  return parts.reduce<number>(
    (sum, part) => sum + weightOf(part),
    value instanceof Vector ? 1 : 1.5,
  );
}

/** The sequence without runs of `unit` items: first all of them, then halves, down to single ones. */
function* withoutRuns(length: number, unit: number): Generator<[start: number, end: number]> {
  for (let size = length / unit; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = length; end > 0; end -= size * unit) {
      yield [Math.max(0, end - size * unit), end];
      // A long collection is only cut from its end: trying every run would use up the tries.
      if (length / unit > 12 * size) break;
    }
  }
}

function* simplerTexts(text: string): Generator<string> {
  yield* ["a", "", "b", "a".repeat(text.length)];
  for (const [start, end] of withoutRuns(text.length, 1))
    yield text.slice(0, start) + text.slice(end);
  const plain = (unit: string) =>
    /\d/.test(unit) ? ["0", "1"] : /[A-Z]/.test(unit) ? ["a", "A"] : ["a"];
  yield text.replace(/[a-z]/g, "a").replace(/[A-Z]/g, "A").replace(/\d/g, "0");
  for (let i = 0; i < Math.min(text.length, MAX_PLAINED); i++) {
    for (const unit of plain(text.charAt(i))) yield text.slice(0, i) + unit + text.slice(i + 1);
  }
}

function* simplerNumbers(value: Value, place: number): Generator<Value | undefined> {
  if (value instanceof Inst) {
    yield* [new Inst(0), new Inst(place - (place % 86_400_000))];
    return;
  }
  yield* [0, 1, -1, 2].filter(() => kindOf(value) & Kind.number);
  if (value instanceof Char) yield Char.of(97);
  if (!Number.isFinite(place) || value instanceof Char) return;
  if (isFractional(value)) {
    if (Math.abs(place) <= Number.MAX_SAFE_INTEGER) yield Math.trunc(place) + 0;
    for (const plain of [0, 1, 0.5, -1, Math.trunc(place)]) yield atMagnitude(value, plain);
  }
  yield atMagnitude(value, -place);
  for (let step = Math.trunc(place / 2); step !== 0; step = Math.trunc(step / 2)) {
    yield atMagnitude(value, place - step);
  }
}

function* simplerCollections(value: Value, parts: readonly Value[]): Generator<Value | undefined> {
  if (value instanceof ConstantFunction) return;
  const isMap = isPlainMap(value);
  for (const [start, end] of withoutRuns(parts.length, isMap ? 2 : 1)) {
    yield withParts(value, parts.toSpliced(start, end - start));
  }
  if (!isMap && !(value instanceof Vector)) yield new Vector([...parts]);
}

/** Values that may do in place of this one, the plainest first. Not all are simpler, or defined. */
export function* simpler(value: Value): Generator<Value | undefined> {
  const place = magnitudeOf(value);
  const parts = partsOf(value);
  if (place !== undefined) yield* simplerNumbers(value, place);
  else if (parts) yield* simplerCollections(value, parts);
  else if (typeof value === "string") yield* simplerTexts(value);
  else if (value === true) yield false;
  else if (value instanceof Keyword || value instanceof Sym) {
    for (const ns of new Set([null, value.ns && "a"])) {
      for (const name of ["a", "b", value.name]) {
        yield value instanceof Keyword ? keywordIn(ns, name) : new Sym(ns, name);
      }
    }
  }
}
