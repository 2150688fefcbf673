import { Keyword, keywordIn, Sym } from "../values/names.ts";
import { Uuid } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import { atMagnitude, magnitudeOf } from "./magnitude.ts";
import { isPlainMap, partsOf, withParts } from "./parts.ts";

function nextText(text: string): string {
  const [, stem = "", digits = ""] = /^(.*?)(\d{0,9})$/s.exec(text) ?? [];
  return `${stem}${String(Number(digits) + 1).padStart(digits.length, "0")}`;
}

/** A similar value. Applied again and again, it never gives the same value twice. */
export function successorOf(value: Value): Value | undefined {
  if (typeof value === "string") return nextText(value);
  if (value instanceof Keyword) return keywordIn(value.ns, nextText(value.name));
  if (value instanceof Sym) return new Sym(value.ns, nextText(value.name));
  if (value instanceof Uuid)
    return /\d{9}$/.test(value.value) ? new Uuid(nextText(value.value)) : undefined;
  const place = magnitudeOf(value);
  if (place !== undefined) return atMagnitude(value, place + 1);
  const parts = partsOf(value) ?? [];
  for (const [i, part] of parts.entries()) {
    const next = isPlainMap(value) && i % 2 === 0 ? undefined : successorOf(part);
    if (next !== undefined) return withParts(value, parts.with(i, next));
  }
  return undefined;
}
