import { generateMatch, matchesWhole } from "../regex/index.ts";
import { areEqual } from "../samples/comparisons.ts";
import type { Drawing } from "../samples/drawing.ts";
import { isPlainMap, partsOf, replaced, withParts } from "../samples/parts.ts";
import { withKey } from "../samples/resize.ts";
import type { Slot } from "../samples/slots.ts";
import { successorOf } from "../samples/successor.ts";
import { stretched } from "../samples/text.ts";
import { sandboxed } from "../samples/verdict.ts";
import { Kind } from "../values/kind.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { Regex } from "../values/scalars.ts";
import { Sequential, toArray } from "../values/seq.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import type { ComparisonLog } from "./comparison-log.ts";
import type { Attempt, Goal, SearchSpace } from "./goal.ts";
import { withRemainder } from "./remainders.ts";
import { substituteGuess, substituteText, substituteWhole } from "./substitute.ts";
import { isSeparator, textsOf } from "./survey.ts";

/** A compared value, and what it should have been. */
type Change = readonly [from: Value, to: Value];

const PADDINGS = [1, 4, 24];
const MAX_SEPARATORS = 3;
const FIELDS = [..."abcdefghijklmnopqrstuvwxyz"];

/** Texts that match. One has the given length if that is easy, since a test may have fixed it. */
function matchesOf(drawing: Drawing, { pattern }: Regex, length: number): string[] {
  const match = () => sandboxed(() => generateMatch(pattern, () => drawing.dice.fraction()));
  const matches = [match(), match()].filter((text) => text !== undefined);
  const fitted = stretched(matches[0] ?? "", length);
  const fits = !matches.includes(fitted) && sandboxed(() => matchesWhole(pattern, fitted));
  return fits ? [fitted, ...matches] : matches;
}

function textChanges(drawing: Drawing, { seen, wanted }: Goal, text: string): Change[] {
  const { how, right } = seen;
  if (wanted === "no") return ["a", "", "?"].map((other) => [text, other]);
  if (right instanceof Regex) {
    const matches = matchesOf(drawing, right, text.length);
    const inside = (match: string) => `${text || "a"}${match}a`;
    return matches.map((match) => [text, wanted === "above" ? inside(match) : match]);
  }
  const part = isObj(right) ? (right.text?.() ?? "") : String(right);
  const kept = Math.max(text.length - part.length, 0);
  // Earlier tests, or the spec, may have fixed the start of the text, its end or its length.
  const [added, overwritten] =
    how === "prefix"
      ? [part + text, part + text.slice(part.length)]
      : [text + part, text.slice(0, kept) + part];
  const inside =
    how === "substring"
      ? [
          text + part + text,
          text.slice(0, kept >> 1) + part + text.slice((kept >> 1) + part.length),
        ]
      : [];
  return [...[added, overwritten, ...inside].map((next): Change => [text, next]), [right, text]];
}

function unlike(value: Value): Change[] {
  const other = typeof value === "boolean" ? !value : successorOf(value);
  return other === undefined ? [] : [[value, other]];
}

function changesFor(drawing: Drawing, goal: Goal): Change[] {
  const { how, left, right } = goal.seen;
  if (how === "member") {
    if (goal.member !== undefined)
      return [
        [left, goal.member],
        [goal.member, left],
      ];
    return goal.wanted === "no" ? unlike(left) : [];
  }
  if (how !== "equal" && how !== "order") {
    return typeof left === "string" ? textChanges(drawing, goal, left) : [];
  }
  if (goal.wanted === "no") return [...unlike(left), ...unlike(right)];
  if (goal.wanted === "yes")
    return [
      [left, right],
      [right, left],
    ];
  if (typeof left !== "string" || typeof right !== "string") return [];
  const [lower, higher] = goal.wanted === "below" ? [left, right] : [right, left];
  return [
    [higher, `${lower}a`],
    [lower, higher.slice(0, -1)],
  ];
}

/** Two collections of one shape differ in these leaves. */
function differences(from: Value, to: Value): Change[] | undefined {
  let pairs: Change[] | undefined;
  if (from instanceof Sequential && to instanceof Sequential) {
    const [ours = [], theirs = []] = [sandboxed(() => toArray(from)), sandboxed(() => toArray(to))];
    if (ours.length === theirs.length) pairs = ours.map((item, i) => [item, theirs[i] ?? null]);
  } else if (from instanceof MapValue && to instanceof MapValue) {
    pairs = sandboxed(() =>
      to.entries().map(({ key, value }) => [from.entry(key)?.value ?? null, value]),
    );
  }
  return pairs?.flatMap(([a, b]) =>
    areEqual(a, b) ? [] : (differences(a, b) ?? [[a, b] as const]),
  );
}

/** Makes each change in the next slot that holds its value. */
function allAtOnce(input: Value, slots: readonly Slot[], changes: readonly Change[]) {
  const free = new Set(slots);
  let result: Value | undefined = input;
  for (const [from, to] of changes) {
    const slot = [...free].find(({ value }) => substituteWhole(value, from, to).length > 0);
    if (!slot || result === undefined) return undefined;
    free.delete(slot);
    result = replaced(result, slot.path, to);
  }
  return result;
}

/** For `(= (sort xs) [1 2])`, tries the wanted items themselves as `xs`. */
function likeCollection(held: Value, to: Value): Value[] {
  const parts =
    kindOf(to) & (Kind.sequential | Kind.set) ? sandboxed(() => toArray(to)) : undefined;
  const own = kindOf(held) & (Kind.sequential | Kind.set) ? partsOf(held) : undefined;
  if (!parts || !own) return [];
  // It may also have been made from the later items only.
  const lead = (length: number) => Array.from({ length }, (_, i) => own[i] ?? parts[0] ?? null);
  const made = [0, 1, 2].map((length) => withParts(held, [...lead(length), ...parts]));
  return made.filter((value) => value !== undefined);
}

/** Nil may have come from reading past the end of a collection. */
function padded(held: Value, from: Value, to: Value): Value[] {
  const parts = from === null && held instanceof Sequential ? partsOf(held) : undefined;
  if (!parts) return [];
  const longer = PADDINGS.map((length) =>
    withParts(held, [...parts, ...Array.from({ length }, () => to)]),
  );
  return longer.filter((value) => value !== undefined);
}

/** What the run looked for in this text or its pieces, and so probably splits it at. */
function separatorsOf(log: ComparisonLog, text: string): string[] {
  const whole = text.toLowerCase();
  const sought = log.all.filter(
    ({ how, left }) =>
      (how === "pattern" || how === "substring") &&
      typeof left === "string" &&
      whole.includes(left.toLowerCase()),
  );
  const texts = [...new Set(sought.map(({ right }) => right))].flatMap(textsOf);
  return [...new Set(texts.filter(isSeparator))].slice(0, MAX_SEPARATORS);
}

/** For `(= 3 (count (str/split s #",")))`, tries `"a,b,c"` as `s`. */
function withFieldCount(log: ComparisonLog, held: Value, { seen, wanted }: Goal): Value[] {
  const { left, right } = seen;
  if (typeof held !== "string" || typeof left !== "number" || typeof right !== "number") return [];
  const count = Math.max(left, right) + Number(wanted !== "yes");
  const isCount = Math.min(left, right) >= 0 && 1 < count && count <= FIELDS.length;
  return (isCount ? separatorsOf(log, held) : []).flatMap((separator) => {
    // The pieces that are there may have passed earlier tests.
    const own = held.split(separator);
    const kept = Array.from({ length: count }, (_, i) => own[i] ?? own.at(-1));
    return [kept.join(separator), FIELDS.slice(0, count).join(separator)];
  });
}

/** Nil may have come from reading past the last piece of a string that was split. */
function withMoreFields(log: ComparisonLog, held: Value, from: Value, to: Value): Value[] {
  if (from !== null || typeof held !== "string" || to === null) return [];
  const separators = separatorsOf(log, held);
  return PADDINGS.flatMap((times) =>
    separators.map((separator) => held + (separator + fieldOf(to)).repeat(times)),
  );
}

/** For `(= ["a" "b"] (take 2 (str/split s #"/")))`, puts `"a/b"` where the compared pieces are. */
function withFields(log: ComparisonLog, held: Value, from: Value, to: Value): Value[] {
  if (typeof held !== "string" || !(from instanceof Sequential && to instanceof Sequential))
    return [];
  return separatorsOf(log, held).flatMap((separator) => {
    const [source = "", target = ""] = [from, to].map((pieces) =>
      sandboxed(() => toArray(pieces).map(fieldOf).join(separator)),
    );
    return [...substituteText(held, source, target), target];
  });
}

/** For a table that was parsed from `"a=1;b=2"`, adds `";key=1"` to the text. */
function withEntryText(log: ComparisonLog, held: Value, key: Value): string[] {
  if (typeof held !== "string") return [];
  const separators = separatorsOf(log, held);
  return separators.flatMap((outer) => {
    const values = separators.filter((inner) => inner !== outer).map((inner) => `${inner}1`);
    return [...values, ""].map((value) => held + outer + fieldOf(key) + value);
  });
}

function fieldOf(piece: Value): string {
  return piece instanceof Keyword ? piece.name : isObj(piece) ? "a" : String(piece);
}

function isTable(held: Value, table: Value): boolean {
  if (held === table) return true;
  // A map that was changed on its way still has the openness of the sample.
  if (held instanceof OpenMap && table instanceof OpenMap) return held.openness === table.openness;
  return kindOf(held) === kindOf(table) && !(held instanceof OpenMap) && !!areEqual(held, table);
}

/** Puts a key that a lookup missed into the table, or into the collection that it was made from. */
function* withMissingKey(
  space: SearchSpace,
  { input, log }: Attempt,
  slots: readonly Slot[],
  goal: Goal,
) {
  const { left, right } = goal.seen;
  const tables = slots.filter((slot) => isTable(slot.value, right));
  for (const slot of tables) {
    const table = withKey(space.drawing, slot, left);
    if (table !== undefined) yield replaced(input, slot.path, table);
  }
  if (tables.length > 0) return;
  for (const { path, value } of slots) {
    for (const text of withEntryText(log, value, left)) yield replaced(input, path, text);
  }
  if (goal.seen.readsField) return;
  for (const { path, value } of slots) {
    const parts = value instanceof Sequential ? partsOf(value) : undefined;
    const grown = parts && withParts(value, [...parts, left]);
    if (grown !== undefined) yield replaced(input, path, grown);
  }
}

/**
 * Inputs in which the wanted value stands where the compared one seems to have come from, the
 * likeliest first. Some are undefined, or break the spec.
 */
export function* writeBacks(
  space: SearchSpace,
  { input, log }: Attempt,
  goal: Goal,
): Generator<Value | undefined> {
  const { drawing } = space;
  const all = space.slotsOf(input);
  const slots = drawing.dice.shuffled(all);
  const changes = changesFor(drawing, goal);
  function* each(substitute: (held: Value, from: Value, to: Value) => Value[], among = changes) {
    for (const [from, to] of among) {
      for (const { path, value } of slots) {
        for (const part of substitute(value, from, to)) yield replaced(input, path, part);
      }
    }
  }
  if (goal.seen.how === "member" && goal.wanted === "yes" && goal.member === undefined) {
    yield* withMissingKey(space, { input, log }, slots, goal);
    return;
  }
  if (goal.seen.how === "equal") {
    yield* each((held, from, to) => withRemainder(log, goal, held, from, to));
  }
  yield* each(substituteWhole);
  for (const [from, to] of changes) {
    // An earlier test may want the places that hold this value to stay equal.
    const copies = all.filter(({ value }) => substituteWhole(value, from, to).length > 0);
    const parts = copies.length > 1 ? copies.map((): Change => [from, to]) : differences(from, to);
    if (parts?.length) yield allAtOnce(input, all, parts);
  }
  yield* each((held) => withFieldCount(log, held, goal), [[null, null]]);
  yield* each(substituteText);
  yield* each((held, from, to) => withFields(log, held, from, to));
  yield* each((held, _from, to) => likeCollection(held, to));
  if (goal.wanted !== "yes") return;
  yield* each((held, from, to) => withMoreFields(log, held, from, to));
  if (goal.seen.how !== "member" || !isPlainMap(goal.seen.right)) yield* each(substituteGuess);
  yield* each(padded);
}
