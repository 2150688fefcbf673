import { Kind } from "../../values/kind.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { classNameOf, kindOf, type Value } from "../../values/value.ts";
import { EXCEPTION_INFO } from "../java/hierarchy.ts";

export const JS_ERRORS = ["js/Error", "js/TypeError", "js/RangeError", "js/SyntaxError"];

/** The constructors that all values of a kind share. */
const CONSTRUCTORS: ReadonlyMap<string, Kind> = new Map([
  ["js/String", Kind.string],
  ["js/Number", Kind.number],
  ["js/Boolean", Kind.boolean],
  ["js/Date", Kind.inst],
  ["js/RegExp", Kind.regex],
  ["Keyword", Kind.keyword],
  ["Symbol", Kind.symbol],
  ["UUID", Kind.uuid],
]);

const PRIMITIVE = Kind.string | Kind.number | Kind.boolean;

/** A type of cljs.core by its simple name, however it was written. */
function simplified(className: string): string {
  return className.replace(/^(?:(?:cljs|clojure)\.core[./]|clojure\.lang\.)/, "");
}

export function jsKindOfClass(className: string): Kind | undefined {
  const name = simplified(className);
  if (name === "ExceptionInfo" || JS_ERRORS.includes(name)) return Kind.error;
  const kind = CONSTRUCTORS.get(name);
  // A primitive is no instance of its constructor: only a boxed one is.
  return kind !== undefined && kind & PRIMITIVE ? Kind.object : kind;
}

function isErrorInstance(own: string, name: string): boolean | undefined {
  if (name === "js/Error" || name === simplified(own)) return true;
  // The standard functions throw js/Error in gra, also where JavaScript throws a TypeError.
  if (own === "js/Error" && JS_ERRORS.includes(name)) return undefined;
  return own === EXCEPTION_INFO || JS_ERRORS.includes(own) ? false : undefined;
}

export function isJsInstance(value: Value, className: string): boolean | undefined {
  const [name, kind] = [simplified(className), kindOf(value)];
  if ((kind & ~(PRIMITIVE | Kind.nil)) === 0) return false;
  const possible = jsKindOfClass(className);
  if (possible !== undefined && (possible & kind) === 0) return false;
  if (CONSTRUCTORS.get(name) === kind) return true;
  if (isUnknown(value)) return undefined;
  if (name === "js/Object" || classNameOf(value) === className) return true;
  if (kind === Kind.error && possible) return isErrorInstance(classNameOf(value), name);
  return [...CONSTRUCTORS.values()].includes(kind) ? false : undefined;
}

/** Only a record's type can be compared: gra has no value for a built-in constructor. */
export function jsClassName(value: Value): string {
  const name = classNameOf(value);
  if (/^(java\.|clojure\.lang\.|js\/)/.test(name)) throw UNDECIDED;
  return name;
}
