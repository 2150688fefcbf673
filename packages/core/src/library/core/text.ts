import { wrongType } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword, Sym } from "../../values/names.ts";
import { TextPrinter } from "../../values/print.ts";
import { attempt, run, spendOnSize } from "../../values/run.ts";
import { Inst, Regex } from "../../values/scalars.ts";
import { LazySeq } from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import { UNDECIDED, undecided } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, type Obj, type Value } from "../../values/value.ts";
import { MapEntry, Vector } from "../../values/vector.ts";

// Values as text, exactly as the platform writes them or not at all.

/** The first day of the Gregorian calendar and of the year 10000: Java's dates differ outside. */
const ISO_MILLIS = [-12219292800000, 253402300800000] as const;

export function isIsoDate(millis: number): boolean {
  return ISO_MILLIS[0] <= millis && millis < ISO_MILLIS[1];
}

const PRINTED_BY_NAME = new Set(["java.lang.Class", "clojure.lang.Var"]);

/** Under `clojure.main` such a map prints as `#:shop{:id 1}`, and elsewhere as it is written. */
function hasOneNamespace(map: MapValue): boolean {
  const namespaces = map
    .entries()
    .map(({ key }) => (key instanceof Keyword || key instanceof Sym ? key.ns : null));
  return namespaces.length > 0 && namespaces.every((ns) => ns !== null && ns === namespaces[0]);
}

/** Whether the printed form holds an address or a stack trace, or may be the user's own. */
function printsUnpredictably(value: Obj): boolean {
  if (value instanceof Inst) return !isIsoDate(value.millis);
  if (value instanceof MapValue) return hasOneNamespace(value);
  // JavaScript respells some patterns, and prints a class with the name that the compiler gave it.
  if (run.platform === "cljs" && value.kind & (Kind.regex | Kind.object))
    return !(value instanceof Regex) || /^$|[/\n\r]/.test(value.pattern);
  if (value.kind === Kind.object) return !PRINTED_BY_NAME.has(value.className);
  return (value.kind & (Kind.fn | Kind.cell | Kind.error)) !== 0;
}

/** `(defmethod print-method Character …)` changes how every character is printed. */
function hasOwnPrintMethod(value: Value): boolean {
  if (run.platform !== "clj") return false;
  return run.world.registered("method", "clojure.core/print-method").some(({ value: method }) => {
    const [type = method] = method instanceof Vector ? method.array : [];
    // A keyword is the `:type` in a value's metadata.
    if (type instanceof Keyword) return isObj(value) && Boolean(value.meta);
    const isInstance = run.world.varValue("clojure.core/instance?") ?? null;
    return attempt(() => call(isInstance, [type, value])) !== false;
  });
}

class ExactPrinter extends TextPrinter {
  override value(given: Value): void {
    const value = isUnknown(given) ? given.settled : given;
    if ((isObj(value) && printsUnpredictably(value)) || hasOwnPrintMethod(value)) throw UNDECIDED;
    // This gives up on a hash map or set whose order gra does not know.
    if (value instanceof MapValue || value instanceof SetValue) value.items();
    super.value(value);
  }
}

/** What `pr-str` gives for one value, or `print-str`. */
export function printedExactly(value: Value, readably: boolean): string {
  for (const name of run.bindings.keys()) {
    if (name.includes(".core/*print-")) throw UNDECIDED;
  }
  const out = new ExactPrinter(readably, undecided);
  out.value(value);
  return out.output;
}

/** What `str` gives for one value. */
export function strOf(given: Value): string {
  if (typeof given === "string") return given;
  const value = isUnknown(given) ? given.settled : given;
  if (value === null) return "";
  if (!isObj(value)) return String(value);
  if (value.text) return value.text();
  // ClojureScript's map entries have no `toString` of their own.
  if (value instanceof MapEntry && run.platform === "cljs") return "[object Object]";
  // On the JVM a lazy seq shows its class and hash, and gra does not tell it from a range.
  if (value instanceof LazySeq && run.platform === "clj") throw UNDECIDED;
  return printedExactly(value, true);
}

export function expectString(value: Value): string {
  if (typeof value === "string") return value;
  // JavaScript has no casts: what is not a string may still have the method that is called on it.
  if (run.platform === "cljs" && value !== null) throw UNDECIDED;
  throw wrongType(value, "a string");
}

/** Joins strings, paying first. */
export function joined(parts: readonly string[], separator = ""): string {
  spendOnSize(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return parts.join(separator);
}

/** An argument for a `CharSequence` parameter. */
export function expectChars(value: Value): string {
  if (typeof value === "string") return value;
  if (!isObj(value) || value.kind !== Kind.object) return expectString(value);
  if (value.className === "java.lang.StringBuilder") return strOf(value);
  throw UNDECIDED;
}
