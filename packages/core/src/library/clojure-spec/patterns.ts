import type { Pattern, Shape } from "../../specs/spec.ts";
import type { Macros } from "../model.ts";
import { type Argument, pairsFrom, type ShapeBuilder, specFrom, specMacro } from "./definer.ts";

function sequence(pattern: Pattern): Shape {
  return { type: "sequence", pattern };
}

/** A name stays an item until it is matched: what it names may be defined later, or be this spec. */
function patternFrom(argument: Argument): Pattern {
  const spec = specFrom(argument);
  return spec.type === "sequence" && !spec.generator ? spec.pattern : { op: "item", spec };
}

function tagged(op: "cat" | "alt"): ShapeBuilder {
  return (args) => {
    const parts = pairsFrom(args)?.map(([tag, part]) => ({ tag, pattern: patternFrom(part) }));
    return parts && sequence({ op, parts });
  };
}

function repeated(min: number, max: number): ShapeBuilder {
  return ([part]) => part && sequence({ op: "repeat", pattern: patternFrom(part), min, max });
}

const constrained: ShapeBuilder = ([part, ...tests]) =>
  part && sequence({ op: "constrained", pattern: patternFrom(part), specs: tests.map(specFrom) });

export const patternMacros: Macros = {
  cat: specMacro("cat", tagged("cat")),
  alt: specMacro("alt", tagged("alt")),
  "?": specMacro("?", repeated(0, 1), 1),
  "*": specMacro("*", repeated(0, Number.POSITIVE_INFINITY), 1),
  "+": specMacro("+", repeated(1, Number.POSITIVE_INFINITY), 1),
  "&": specMacro("&", constrained, 1),
};
