import type { Dice } from "../samples/dice.ts";
import { stretched } from "../samples/text.ts";
import type { Vocabulary } from "./survey.ts";
import { byTurns } from "./turns.ts";

// A string is taken as fields between separators, and changed one field at a time, so that what
// the code has accepted of the others stays: "cable 3" becomes "cable 24", "knit 3" and "cable".

const FIELD = /[a-zA-Z]+|\d+/g;
const MAX_FIELDS = 10;
const COLUMN_CHANGES = 40;
const MAX_SCANNED = 200;
const NUMERALS = ["0", "1", "00", "08", "9", "10", "99", "-1", "100", "999", "1.5", "99999"];
const USUAL_SEPARATORS = ["-", "_", " ", "."];
/** Characters that mean something in a pattern, a replacement or a format. */
const SPECIAL_CHARACTERS = ["$", "\\", "(", "%"];
const LENGTHS = [1, 2, 3, 9, 17, 33, 65, 130, 260];

interface Field {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function fieldsOf(text: string): Field[] {
  return Array.from(text.slice(0, MAX_SCANNED).matchAll(FIELD), ({ 0: field, index }) => ({
    start: index,
    end: index + field.length,
    text: field,
  })).slice(0, MAX_FIELDS);
}

function separatorsFor(text: string, { separators }: Vocabulary): string[] {
  const own = text.slice(0, MAX_SCANNED).match(/[^a-zA-Z0-9]/g) ?? [];
  return [...new Set([...separators, ...(separators.length > 0 ? [] : [...own, " "])])];
}

function swappedCase(text: string): string {
  const upper = text.toUpperCase();
  return upper === text ? text.toLowerCase() : upper;
}

/** Other spellings of a text, which code that normalises it takes for the same. */
export function* respellings(text: string, vocabulary: Vocabulary): Generator<string> {
  const middle = text.length >> 1;
  yield swappedCase(text);
  for (const separator of vocabulary.separators) {
    yield text.slice(0, middle) + separator + text.slice(middle);
    yield text.replace(separator, "");
    yield text + separator;
  }
  yield `${text} `;
  // The same beginning, the same end, the same letters and the same number.
  yield text.slice(0, -1) + (text.endsWith("1") ? "2" : /\d$/.test(text) ? "1" : "z");
  yield `${text}a`;
  yield text.replace(/\d+/, "0$&");
  yield [...text].reverse().join("");
  yield swappedCase(text.charAt(0)) + text.slice(1);
  yield ` ${text}`;
  for (const separator of USUAL_SEPARATORS) yield text.replace(/[-_ .]/, separator);
  for (const word of vocabulary.words) yield* [word + text, text + word];
}

/** Two spellings that differ in a separator, for code that turns one separator into another. */
export function* separatedPairs(
  text: string,
  { separators }: Vocabulary,
): Generator<[string, string]> {
  const cut = (separator: string) => text.slice(0, 1) + separator + text.slice(2);
  for (const separator of separators) {
    for (const other of new Set([...USUAL_SEPARATORS, ...separators, separator + separator])) {
      if (other !== separator) yield [cut(separator), cut(other)];
    }
  }
}

function* fieldChanges(dice: Dice, field: string, { words, numbers }: Vocabulary) {
  const bounds = numbers.flatMap((number) => [number, number - 1, number + 1]).map(String);
  if (!/^\d/.test(field)) {
    yield* byTurns([dice.shuffled(words), ["1", swappedCase(field), field.charAt(0), "0", "a"]]);
    return;
  }
  const padded = (numeral: string) => numeral.padStart(field.length, "0");
  const near = [Number(field) + 1, Math.abs(Number(field) - 1)].map(String);
  const sameWidth = ["9".repeat(field.length), ...["0", ...near, "8"].map(padded)];
  const others = [...NUMERALS, `0${field}`, `${field}0`, "a"];
  const whole = dice.shuffled(bounds).flatMap((one) => [padded(one), one]);
  yield* byTurns([whole, sameWidth, others, inColumns(dice, field, bounds)]);
}

/** A long run of digits may be several numbers, or have a check digit. */
function* inColumns(dice: Dice, digits: string, numerals: readonly string[]): Generator<string> {
  for (let i = 0; digits.length > 2 && i < COLUMN_CHANGES; i++) {
    const numeral = (dice.nextBoolean() && dice.pick(numerals)) || String(dice.nextInt(0, 9));
    const at = dice.nextInt(0, Math.max(0, digits.length - numeral.length));
    yield digits.slice(0, at) + numeral + digits.slice(at + numeral.length);
  }
}

function* changed(dice: Dice, text: string, field: Field, vocabulary: Vocabulary) {
  for (const other of fieldChanges(dice, field.text, vocabulary)) {
    yield text.slice(0, field.start) + other + text.slice(field.end);
  }
}

function* dropped(text: string, fields: readonly Field[]): Generator<string> {
  for (const [i, { start, end }] of [...fields.entries()].reverse()) {
    const before = fields[i - 1]?.end;
    yield before === undefined
      ? text.slice(fields[1]?.start ?? end)
      : text.slice(0, before) + text.slice(end);
    yield text.slice(0, start) + text.slice(end);
    yield text.slice(0, end);
  }
  yield* [text.slice(0, -1), text.slice(1)];
}

function* extended(dice: Dice, text: string, vocabulary: Vocabulary): Generator<string> {
  const separators = separatorsFor(text, vocabulary);
  for (const field of ["1", "a", "", text, ...dice.shuffled(vocabulary.words)]) {
    for (const separator of separators) yield text + separator + field;
  }
}

function* reshaped(text: string, fields: readonly Field[], vocabulary: Vocabulary) {
  for (const separator of separatorsFor(text, vocabulary)) {
    yield* [separator + text, separator, text.replace(separator, separator + separator)];
    // The length stays, and little or nothing is left once the separators are gone.
    for (const kept of [0, 1]) yield text.slice(0, kept).padEnd(text.length, separator);
    for (const times of [3, 6, 12]) yield Array(times).fill(text.slice(0, 40)).join(separator);
  }
  for (const [i, a] of fields.entries()) {
    const b = fields[i + 1];
    if (!b) break;
    const around = (first: string, second: string) =>
      text.slice(0, a.start) + first + text.slice(a.end, b.start) + second + text.slice(b.end);
    yield* [around(b.text, a.text), around(a.text, a.text)];
  }
  for (const character of SPECIAL_CHARACTERS) yield text + character;
  for (const length of LENGTHS) yield stretched(text, length);
}

/** Strings near this one, the kinds of change by turns. */
export function textMoves(dice: Dice, text: string, vocabulary: Vocabulary): Generator<string> {
  const fields = fieldsOf(text);
  return byTurns(
    dice.shuffled([
      extended(dice, text, vocabulary),
      ...fields.map((field) => changed(dice, text, field, vocabulary)),
      dropped(text, fields),
      dice.shuffled([...respellings(text, vocabulary), ...reshaped(text, fields, vocabulary)]),
    ]),
  );
}
