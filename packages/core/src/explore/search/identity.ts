import { partsOf } from "../../samples/parts.ts";
import { Keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { isObj, type Value } from "../../values/value.ts";

function identityOfValue(value: Value): string {
  if (typeof value === "string") return `"${value}"`;
  if (!isObj(value)) return String(value);
  if (value instanceof Keyword) return value.text();
  const parts = partsOf(value);
  if (parts) return `${value.kind}(${identityOf(parts)})`;
  return value.unknown ? `?${value.kind}` : describe(value, 60);
}

/** A text that two argument lists share if running both would be a waste. */
export function identityOf(args: readonly Value[]): string {
  return args.map(identityOfValue).join(" ");
}
