import { ownPredicate } from "../../specs/predicates.ts";
import type { Shape } from "../../specs/spec.ts";
import { numericValue } from "../../values/magnitude.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Macros } from "../model.ts";
import { optionsFrom, type ShapeBuilder, specMacro } from "./definer.ts";

/** The end is exclusive. */
export function halfOpen(of: "int" | "inst", start?: Value, end?: Value): Shape | undefined {
  const [min, limit] = [numericValue(start), numericValue(end)];
  if (min === undefined || limit === undefined) return undefined;
  return { type: "range", of, min: Math.ceil(min), max: Math.ceil(limit) - 1 };
}

function between(of: "int" | "inst"): ShapeBuilder {
  return ([start, end]) => halfOpen(of, start?.value, end?.value);
}

const REFUSALS = [
  {
    option: "infinite?",
    text: "(not (infinite? %))",
    refuses: (n: number) => Math.abs(n) === Infinity,
  },
  { option: "NaN?", text: "(not (NaN? %))", refuses: Number.isNaN },
];

const doubleIn: ShapeBuilder = (args, place) => {
  const options = optionsFrom(args);
  if (!options || args.some(({ value }) => isUnknown(value))) return undefined;
  const [min, max] = ["min", "max"].map((name) => numericValue(options.get(name)?.value));
  const range: Shape = { type: "range", of: "double", min, max };
  const tests = REFUSALS.filter(({ option }) => options.get(option)?.value === false).map(
    ({ text, refuses }) => ownPredicate(text, (value) => !refuses(numericValue(value) ?? 0)),
  );
  if (tests.length === 0) return range;
  return { type: "and", parts: [{ ...range, ...place }, ...tests], conforms: false };
};

export const rangeMacros: Macros = {
  "int-in": specMacro("int-in", between("int"), 2),
  "inst-in": specMacro("inst-in", between("inst"), 2),
  "double-in": specMacro("double-in", doubleIn),
};
