import { integer } from "fast-check";
import type { RangeShape } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Inst, Uuid } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import type { Drawing } from "./drawing.ts";
import { atMagnitude } from "./magnitude.ts";
import { drawDouble, drawLong, drawNumber, type NumberBounds } from "./numbers.ts";
import { drawChar, drawKeyword, drawString, drawSymbol } from "./text.ts";

const DAY = 86_400_000;
/** The start of 2020. */
const USUAL_INSTANT = 18_262 * DAY;
const DAYS_APART = integer({ min: -4000, max: 4000 });

/** The kinds that are drawn alike, the most readable first. */
export const SCALAR_GROUPS: readonly Kind[] = [
  Kind.number,
  Kind.keyword,
  Kind.string,
  Kind.nil,
  Kind.boolean,
  Kind.symbol,
  Kind.char,
  Kind.uuid,
  Kind.inst,
];

export const SCALAR = SCALAR_GROUPS.reduce((all, group) => all | group);

function drawInstant({ dice, bias }: Drawing, { min, max }: NumberBounds = {}): Value | undefined {
  const days = bias === "least" ? 0 : dice.pick([0, 1, -1, dice.roll(DAYS_APART)]);
  const time = bias === "mixed" && dice.chance(0.3) ? dice.nextInt(0, DAY - 1) : 0;
  const free = USUAL_INSTANT + days * DAY + time;
  const [low, high] = [min ?? -Infinity, max ?? Infinity];
  if (low > high) return undefined;
  const between = high - low < Infinity ? low + (high - low) * dice.fraction() : undefined;
  const clamped = Math.min(Math.max(free, low), high);
  const place = bias === "least" ? clamped : dice.pick([clamped, between, min, max]);
  return atMagnitude(new Inst(0), place ?? clamped);
}

function drawUuid({ dice, bias }: Drawing): Uuid {
  const serial = bias === "least" ? 0 : dice.nextInt(0, dice.chance(0.7) ? 3 : 9999);
  return new Uuid(`00000000-0000-0000-0000-${String(serial).padStart(12, "0")}`);
}

/** Any value of one of these kinds, of which at least one is scalar. */
export function drawScalar(drawing: Drawing, kind: Kind): Value | undefined {
  const { dice, bias } = drawing;
  const groups = SCALAR_GROUPS.includes(kind) ? [kind] : SCALAR_GROUPS.filter((one) => one & kind);
  switch (bias === "mixed" ? dice.pick(groups) : groups[0]) {
    case Kind.number:
      return drawNumber(drawing, kind);
    case Kind.keyword:
      return drawKeyword(drawing);
    case Kind.string:
      return drawString(drawing);
    case Kind.nil:
      return null;
    case Kind.boolean:
      if ((kind & Kind.boolean) !== Kind.boolean) return (kind & Kind.true) !== 0;
      return bias === "mixed" ? dice.nextBoolean() : bias === "full";
    case Kind.symbol:
      return drawSymbol(drawing);
    case Kind.char:
      return drawChar(drawing);
    case Kind.uuid:
      return drawUuid(drawing);
    case Kind.inst:
      return drawInstant(drawing);
    default:
      return undefined;
  }
}

export function drawRange(drawing: Drawing, range: RangeShape, kind: Kind): Value | undefined {
  switch (range.of) {
    case "int":
      return drawLong(drawing, range);
    case "double":
      return drawDouble(drawing, range);
    case "number":
      return drawNumber(drawing, kind & Kind.number, range);
    case "inst":
      return drawInstant(drawing, range);
    case "string":
      return drawString(drawing, range);
  }
}
