import { wrongType } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import type { Comparison } from "../../values/observer.ts";
import { run, spend, spendOnSize } from "../../values/run.ts";
import { Char } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { toLong } from "../core/coercions.ts";
import { expectChars, expectString, strOf } from "../core/text.ts";
import { expectNumber } from "../core/tower.ts";

/** The first argument of a function that on the JVM calls `toString` on whatever it is given. */
export function anyText(value: Value): string {
  if (value === null) throw wrongType(value, "a string");
  const text = run.platform === "clj" ? strOf(value) : expectString(value);
  spendOnSize(text.length);
  return text;
}

/** What to search for. JavaScript would turn nil into "null". */
function needle(value: Value): string {
  if (run.platform === "cljs" && typeof value !== "string") throw UNDECIDED;
  return expectChars(value);
}

/** A search may compare the whole needle at every place. */
export function noteSearch(how: Comparison, text: string, part: string): void {
  spend(Math.floor((text.length * part.length) / 1024));
  run.observer.compared(how, text, part);
}

function holding(how: Comparison, test: (text: string, part: string) => boolean): NativeDefinition {
  const call = (target: Value, sought: Value) => {
    const [text, part] = [anyText(target), needle(sought)];
    noteSearch(how, text, part);
    return test(text, part);
  };
  return { arity: 2, returns: Kind.boolean, call };
}

export const includes = holding("substring", (text, part) => text.includes(part));
export const startsWith = holding("prefix", (text, part) => text.startsWith(part));
export const endsWith = holding("suffix", (text, part) => text.endsWith(part));

/** `indexOf` or, with `last`, `lastIndexOf`: -1 if it is not there. */
export function position(last: boolean, target: Value, sought: Value, from?: Value): number {
  const text = anyText(target);
  const part = sought instanceof Char ? sought.text() : needle(sought);
  const start =
    from === undefined ? undefined : toLong(from instanceof Char ? expectNumber(from) : from);
  if (start !== undefined && (start | 0) !== start) throw UNDECIDED;
  noteSearch("substring", text, part);
  if (!last) return text.indexOf(part, start);
  return run.platform === "clj" && (start ?? 0) < 0 ? -1 : text.lastIndexOf(part, start);
}
