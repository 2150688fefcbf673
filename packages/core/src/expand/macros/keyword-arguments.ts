import { pairsOf } from "../../reader/form.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, mapOf } from "../../values/map.ts";
import { items, Seq, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";

function keywordArguments(args: readonly Value[]): Value {
  if (args.length <= 1) return args.length === 0 ? EMPTY_MAP : (args[0] ?? null);
  const entries = pairsOf(args);
  if (args.length % 2 === 0) return mapOf(entries);
  const trailing = args.at(-1) ?? null;
  if (trailing instanceof MapValue && "openness" in trailing) throw UNDECIDED;
  for (const entry of items(trailing)) {
    if (!(entry instanceof Vector)) throw UNDECIDED;
    entries.push([entry.at(0) ?? null, entry.at(1) ?? null]);
  }
  return mapOf(entries);
}

/** What a map pattern reads from: a seq stands for keyword arguments. */
export const asMap = new Native("keyword arguments", {
  arity: 1,
  lenient: true,
  call(value) {
    if (value instanceof Seq) return keywordArguments(toArray(value));
    const onlySeq = isUnknown(value) && value.kind & Kind.seq && !(value.kind & Kind.map);
    if (onlySeq) throw UNDECIDED;
    return value;
  },
});
