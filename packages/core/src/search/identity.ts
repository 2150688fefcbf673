import { isPlainMap, partsOf } from "../samples/parts.ts";
import { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import { isObj, type Value } from "../values/value.ts";

const [TEXT, SCALAR, END] = [-1, -2, -3];

function mixed(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function withText(start: number, text: string): number {
  let hash = start;
  for (let i = 0; i < text.length; i++) hash = mixed(hash, text.charCodeAt(i));
  return mixed(hash, END);
}

function withValue(start: number, value: Value): number {
  if (typeof value === "string") return withText(mixed(start, TEXT), value);
  if (!isObj(value)) return withText(mixed(start, SCALAR), String(value));
  if (value instanceof Keyword) return mixed(start, value.hash());
  const hash = mixed(start, value.kind);
  if (isPlainMap(value)) {
    const entries = value.entries();
    return mixed(
      entries.reduce((all, one) => withValue(withValue(all, one.key), one.value), hash),
      END,
    );
  }
  const parts = partsOf(value);
  if (parts) return mixed(parts.reduce(withValue, hash), END);
  return value.unknown ? hash : withText(hash, describe(value, 60));
}

/** A number that two argument lists share if running both would be a waste. Others seldom do. */
export function identityOf(args: readonly Value[]): number {
  return args.reduce(withValue, 1);
}
