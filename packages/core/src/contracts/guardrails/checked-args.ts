import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue } from "../../values/map.ts";
import { attempt, spend } from "../../values/run.ts";
import { items, Sequential } from "../../values/seq.ts";
import { kindOf, type Value } from "../../values/value.ts";

/**
 * The list that Guardrails checks for a function with keyword arguments: it gathers them into a
 * map, and flattens the entries. Sequential values are flattened with them.
 */
export function flattenKeywordArguments(args: readonly Value[], fixed: number): readonly Value[] {
  const flattened = attempt(() => {
    const options = gathered(args.slice(fixed));
    return options?.entries().flatMap(leavesOf);
  });
  return flattened ? [...args.slice(0, fixed), ...flattened] : args;
}

function gathered(rest: readonly Value[]): MapValue | undefined {
  let options = EMPTY_MAP;
  for (let i = 1; i < rest.length; i += 2) {
    options = options.assoc(rest[i - 1] ?? null, rest[i] ?? null);
  }
  if (rest.length % 2 === 0) return options;
  const trailing = rest.at(-1) ?? null;
  if (kindOf(trailing) === Kind.nil) return options;
  if (!(trailing instanceof MapValue)) return undefined;
  for (const entry of trailing.entries()) {
    options = options.assoc(entry.at(0) ?? null, entry.at(1) ?? null);
  }
  return options;
}

function leavesOf(value: Value): Value[] {
  spend(1);
  return value instanceof Sequential ? [...items(value)].flatMap(leavesOf) : [value];
}
