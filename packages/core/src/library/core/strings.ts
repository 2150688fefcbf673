import { failure } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { run, spendOnSize } from "../../values/run.ts";
import type { Thrown } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { toInt } from "./coercions.ts";
import { format } from "./format.ts";
import { expectString, joined, strOf } from "./text.ts";

export function outsideString(message: string): Thrown {
  return failure("java.lang.StringIndexOutOfBoundsException", message);
}

/** JavaScript's `substring` clamps its bounds, and Java's throws. */
export function substring(target: Value, from: Value, to?: Value): string {
  const text = expectString(target);
  const [start, end] = [toInt(from), to === undefined ? text.length : toInt(to)];
  run.observer.compared("order", to === undefined ? start : end, text.length);
  if (run.platform === "clj" && (start < 0 || start > end || end > text.length)) {
    throw outsideString(`begin ${start}, end ${end}, length ${text.length}`);
  }
  const part = text.substring(start, end);
  spendOnSize(part.length);
  return part;
}

export const stringFunctions: Functions = {
  str: {
    arity: [0, Infinity],
    returns: Kind.string,
    lenient: true,
    call: (...args) => joined(args.map(strOf)),
  },
  format: {
    arity: [1, Infinity],
    returns: Kind.string,
    lenient: true,
    call: (template, ...args) => format(template, args),
  },
  subs: {
    arity: [2, 3],
    returns: Kind.string,
    call: substring,
  },
};
