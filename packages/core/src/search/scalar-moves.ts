import type { Drawing } from "../samples/drawing.ts";
import { atMagnitude, isFractional, magnitudeOf } from "../samples/magnitude.ts";
import { conjunctsOf } from "../samples/resolve.ts";
import type { Slot } from "../samples/slots.ts";
import { Keyword, keywordIn } from "../values/names.ts";
import type { Value } from "../values/value.ts";
import { MAX_END, valuesOf, wholeRangeOf } from "./domains.ts";
import type { Vocabulary } from "./survey.ts";
import { respellings, textMoves } from "./text-moves.ts";
import { byTurns, mapped } from "./turns.ts";

/** Undefined stands for a change that could not be made. */
export type Moves = Iterable<Value | undefined>;

/** Where a number gains a digit or a byte. */
const CARRIES = [9, 10, 99, 100, 999, 1000, 127, 128, 255, 256, 9999, 10_000, 99_999, 100_000];
const DRAWS = 4;

/** The first and the last value of a range or an enumeration. */
export function endsOf(drawing: Drawing, { spec, value }: Slot): Value[] {
  if (!spec) return [];
  const values = drawing.memo(valuesOf, spec);
  if (values) return [values.at(-1) ?? null, values[0] ?? null];
  if (magnitudeOf(value) === undefined) return [];
  const shape = conjunctsOf(spec).find((part) => part.type === "range");
  const { min, max } = drawing.memo(wholeRangeOf, spec) ?? shape ?? {};
  const ends = [max, min].filter((end) => end !== undefined && Math.abs(end) < MAX_END);
  return ends.flatMap((end) => atMagnitude(value, end ?? 0) ?? []);
}

function numberMoves(drawing: Drawing, slot: Slot, place: number, { numbers }: Vocabulary): Moves {
  const { dice, literals } = drawing;
  const marks = dice.shuffled([...new Set([...numbers, ...literals.numbers])]);
  const fractions = isFractional(slot.value) ? [place + 0.5, place - 0.001, 0.001, 0.999] : [];
  const places = byTurns([
    [place + 1, place - 1, 0, place * 2, place / 2, -place, place * 10, ...fractions],
    marks.flatMap((mark) => [mark, mark - 1, mark + 1, place + mark, mark * 2]),
    dice.shuffled(CARRIES),
  ]);
  return byTurns([endsOf(drawing, slot), mapped(places, (to) => atMagnitude(slot.value, to))]);
}

function* draws(drawing: Drawing, { spec }: Slot): Moves {
  for (let i = 0; spec && i < DRAWS; i++) yield drawing.part(spec);
}

/** Other values for a slot that holds no collection. */
export function scalarMoves(drawing: Drawing, slot: Slot, vocabulary: Vocabulary): Moves {
  const { spec, value } = slot;
  const values = spec && drawing.memo(valuesOf, spec);
  if (values) return byTurns([endsOf(drawing, slot), drawing.dice.shuffled(values)]);
  if (typeof value === "string") return textMoves(drawing.dice, value, vocabulary);
  const place = magnitudeOf(value);
  if (place === undefined) return draws(drawing, slot);
  return byTurns([numberMoves(drawing, slot, place, vocabulary), draws(drawing, slot)]);
}

/** Values that differ from this one, and may be the same once rounded, trimmed or renamed. */
export function lookalikes(value: Value, vocabulary: Vocabulary): Moves {
  if (typeof value === "string") return respellings(value, vocabulary);
  if (value instanceof Keyword) {
    const { ns, name } = value;
    return [keywordIn(ns === "a" ? "b" : "a", name), keywordIn(ns, name.toUpperCase())];
  }
  const place = magnitudeOf(value);
  if (place === undefined) return [];
  const steps = [isFractional(value) ? 0.001 : 1, -1, -2 * place, ...vocabulary.numbers];
  return mapped(steps, (step) => atMagnitude(value, place + step));
}
