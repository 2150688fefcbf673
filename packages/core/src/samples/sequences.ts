import { patternOf } from "../specs/sequence.ts";
import type { Pattern } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { list } from "../values/seq.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { drawCount, MAX_ITEMS } from "./collections.ts";
import type { Drawing } from "./drawing.ts";
import { partsOf } from "./parts.ts";

/** Patterns that name themselves are spliced at most this deep. */
const MAX_SPLICES = 8;

/** Adds items that match the pattern. False if some cannot be drawn. */
function fill(drawing: Drawing, pattern: Pattern, items: Value[], depth: number): boolean {
  const { dice, bias } = drawing;
  if (items.length > MAX_ITEMS) return false;
  switch (pattern.op) {
    case "item": {
      const inner = patternOf(pattern.spec);
      if (inner.op !== "item") return depth < MAX_SPLICES && fill(drawing, inner, items, depth + 1);
      const item = drawing.part(pattern.spec);
      return item !== undefined && items.push(item) > 0;
    }
    case "cat":
      return pattern.parts.every((part) => fill(drawing, part.pattern, items, depth));
    case "alt": {
      const part = bias === "least" ? pattern.parts[0] : dice.pick(pattern.parts);
      return part !== undefined && fill(drawing, part.pattern, items, depth);
    }
    case "repeat": {
      const count = depth > MAX_SPLICES / 4 ? pattern.min : drawCount(drawing, pattern);
      for (let i = 0; i < count; i++) {
        if (i > MAX_ITEMS || !fill(drawing, pattern.pattern, items, depth)) return false;
      }
      return true;
    }
    case "constrained":
      return fill(drawing, pattern.pattern, items, depth);
    case "keys": {
      const map = drawing.part(pattern.keys);
      const parts = map === undefined ? undefined : isUnknown(map) ? [] : partsOf(map);
      items.push(...(parts ?? []));
      return parts !== undefined;
    }
  }
}

export function drawSequence(drawing: Drawing, pattern: Pattern, kind: Kind): Value | undefined {
  const items: Value[] = [];
  if (!fill(drawing, pattern, items, 0)) return undefined;
  const either = kind & Kind.list && drawing.bias === "mixed" && drawing.dice.chance(0.2);
  return kind & Kind.vector && !either ? new Vector(items) : list(items);
}
