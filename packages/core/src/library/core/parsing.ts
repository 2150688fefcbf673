import { formToValue } from "../../reader/data.ts";
import { readForms } from "../../reader/edn.ts";
import { type Form, itemsOf, symbolText } from "../../reader/form.ts";
import { failure, illegalArgument, typeNameOf } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { long } from "../../values/numbers.ts";
import { run, spend, spendOnSize } from "../../values/run.ts";
import { Uuid } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { classNameOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { readDouble, readInteger } from "./number-syntax.ts";
import { expectString } from "./text.ts";
import { floating } from "./tower.ts";

function parser(returns: Kind, parse: (text: string) => Value | undefined): NativeDefinition {
  const call = (text: Value) => {
    if (typeof text !== "string") throw illegalArgument(`Expected string, got ${typeNameOf(text)}`);
    spendOnSize(text.length);
    return parse(text) ?? null;
  };
  return { arity: 1, returns: returns | Kind.nil, call };
}

function parseLong(text: string): Value | undefined {
  if (run.platform === "cljs") {
    return /^[-+]?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : null;
  }
  const value = readInteger(text, 10, 64);
  return value === undefined ? undefined : long(value);
}

function parseDouble(text: string): Value | undefined {
  const value = readDouble(text);
  if (value === undefined) return undefined;
  return floating(value);
}

const UUID_WIDTHS = [8, 4, 4, 4, 12];
const CANONICAL_UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** `UUID.fromString` pads short groups and cuts long ones. Undefined if the text is no UUID. */
export function readUuid(text: string): Uuid | undefined {
  if (CANONICAL_UUID.test(text)) return new Uuid(text.toLowerCase());
  const groups = text.split("-");
  if (run.platform === "cljs" || text.length > 36 || groups.length !== 5) return undefined;
  const numbers = groups.map((group) => readInteger(group, 16, 64));
  if (numbers.includes(undefined)) return undefined;
  const fit = (width: number, i: number) =>
    numbers[i]?.toString(16).padStart(width, "0").slice(-width);
  return new Uuid(UUID_WIDTHS.map(fit).join("-"));
}

/** ClojureScript's `uuid` takes any text. gra has no value for one that is not canonical. */
function toUuid(text: Value): Value {
  const found = readUuid(expectString(text));
  if (!found) throw UNDECIDED;
  return found;
}

const PLAIN_SHORTHAND = new Set(["quote", "var", "clojure.core/deref"]);

/** Whether the form was written with nothing but what EDN and, with `code`, simple quotes allow. */
function isPlain(form: Form, code: boolean): boolean {
  if (form.generated) return code && PLAIN_SHORTHAND.has(symbolText(form) ?? "");
  if (!code && form.type === "literal" && classNameOf(form.value).endsWith("Pattern")) return false;
  return itemsOf(form).every((item) => isPlain(item, code));
}

/** Whether the text may read differently at run time than as source, or need a namespace. */
function isBeyondData(text: string, code: boolean): boolean {
  if (/#[?=!\s]|::|\r|#_[\s,]*[#^]/.test(text)) return true;
  return !code && /[@`~]/.test(text.replace(/"[^"]*"/g, ""));
}

/** The value of the first form; undefined if there is none. Reading never evaluates anything. */
export function readFirst(text: string, code: boolean): Value | undefined {
  spend(text.length);
  if (isBeyondData(text, code)) throw UNDECIDED;
  const { forms, errors } = readForms(text, run.platform);
  const [form] = forms;
  const [error] = errors;
  // EDN's reader and Clojure's differ in what they refuse, so only a missing end is certain.
  if (error && (!form || error.span.start < form.end)) {
    if (!form && /^\s*[[({][\w\s:]*$/.test(text)) throw unfinished();
    throw UNDECIDED;
  }
  if (form && !isPlain(form, code)) throw UNDECIDED;
  return form && formToValue(form);
}

export function unfinished() {
  return failure("java.lang.RuntimeException", "EOF while reading");
}

function readString(source: Value, afterOptions?: Value): Value {
  if (afterOptions !== undefined) throw UNDECIDED;
  const value = readFirst(expectString(source), true);
  if (value === undefined) throw unfinished();
  return value;
}

const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

export const parsingFunctions: Functions = {
  "parse-long": parser(Kind.long, parseLong),
  "parse-double": {
    ...parser(Kind.double, parseDouble),
    returns: () => Kind.double | Kind.nil | (run.platform === "cljs" ? Kind.long : 0),
  },
  "parse-boolean": parser(Kind.boolean, (text) => BOOLEANS.get(text)),
  "parse-uuid": parser(Kind.uuid, readUuid),
  "read-string": { arity: [1, 2], call: readString },
};

export const cljsParsingFunctions: Functions = {
  uuid: { arity: 1, returns: Kind.uuid, call: toUuid },
};
