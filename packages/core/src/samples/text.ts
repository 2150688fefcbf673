import { constantFrom, string } from "fast-check";
import { type Keyword, keywordIn, Sym } from "../values/names.ts";
import { run } from "../values/run.ts";
import { Char } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import type { Drawing } from "./drawing.ts";
import type { NumberBounds } from "./numbers.ts";

const NAMES = ["a", "a", "b", "c", "d", "ab", "a-b"] as const;
const NAMESPACES = ["a", "a", "b", "a.b"] as const;
const WORDS = [
  "a",
  "b",
  "ab",
  "abc",
  "A",
  "Ab",
  "a b",
  " ",
  " a ",
  "0",
  "1",
  "12",
  "-1",
  "1.5",
] as const;
const UNITS = [..."aaabbcxyzABZ0129 -_./,:@"];
const TEXT = string({ unit: constantFrom(...UNITS), minLength: 1, maxLength: 12, size: "medium" });

/** A string with no upper bound is never drawn longer than this over its lower one. */
const MAX_EXTRA_LENGTH = 300;
const MAX_LENGTH = 100_000;

function drawFreeString(drawing: Drawing): string {
  const { dice, bias, literals } = drawing;
  if (bias === "least") return "a";
  if (bias === "full") return dice.pick(["abc", "abcdef", "bcd"]);
  const choice = dice.fraction();
  if (choice < 0.15) return "";
  if (choice < 0.35 && literals.strings.length > 0) {
    const literal = dice.pick(literals.strings) ?? "";
    return dice.chance(0.6) ? literal : dice.pick([`a${literal}`, `${literal}a`, `a${literal}b`]);
  }
  return choice < 0.8 ? dice.pick(WORDS) : dice.roll(TEXT);
}

/** Cuts a string, or repeats it, to a length. */
export function stretched(text: string, length: number): string {
  return text.padEnd(length, text || "a").slice(0, length);
}

export function drawString(
  drawing: Drawing,
  { min = 0, max }: NumberBounds = {},
): string | undefined {
  const { dice, bias } = drawing;
  if (min > (max ?? min) || min > MAX_LENGTH) return undefined;
  const text = drawFreeString(drawing);
  if (max !== undefined && max <= min + MAX_EXTRA_LENGTH && bias === "mixed" && dice.chance(0.1)) {
    return stretched(text, max);
  }
  return stretched(text, Math.min(Math.max(text.length, min), max ?? MAX_LENGTH));
}

/** Whether a name has a namespace; undefined leaves it open. */
type Qualified = boolean | undefined;

function drawName(drawing: Drawing, qualified: Qualified): [string | null, string] {
  const { dice, bias } = drawing;
  if (bias === "least") return [qualified ? "a" : null, "a"];
  const hasNamespace = qualified ?? dice.chance(bias === "full" ? 0.5 : 0.25);
  return [hasNamespace ? dice.pick(NAMESPACES) : null, dice.pick(NAMES)];
}

function drawLiteral<T extends Keyword | Sym>(
  { dice, bias }: Drawing,
  pool: readonly T[],
  qualified: Qualified,
): T | undefined {
  const literal = bias === "mixed" && dice.chance(0.45) ? dice.pick(pool) : undefined;
  return qualified === undefined || qualified === (literal?.ns !== null) ? literal : undefined;
}

export function drawKeyword(drawing: Drawing, qualified?: Qualified): Keyword {
  const literal = drawLiteral(drawing, drawing.literals.keywords, qualified);
  return literal ?? keywordIn(...drawName(drawing, qualified));
}

export function drawSymbol(drawing: Drawing, qualified?: Qualified): Sym {
  const literal = drawLiteral(drawing, drawing.literals.symbols, qualified);
  return literal ?? new Sym(...drawName(drawing, qualified));
}

export function drawChar({ dice, bias }: Drawing): Value {
  const unit = bias === "least" ? "a" : (dice.pick(UNITS) ?? "a");
  return run.platform === "cljs" ? unit : Char.of(unit.charCodeAt(0));
}
