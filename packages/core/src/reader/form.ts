import type { Span } from "../base/source.ts";
import { Keyword } from "../values/names.ts";
import type { Branch } from "../values/observer.ts";
import type { Value } from "../values/value.ts";
import type { Table } from "../values/world.ts";

/**
 * Code, with its place. Reader macros become lists headed by a generated symbol: `quote`, `var`,
 * `fn*`, `clojure.core/deref`, `clojure.core/unquote`, `clojure.core/unquote-splicing`,
 * `gra/syntax-quote`, and `gra/tagged` with the tag symbol and the form.
 */
export type Form = CollectionForm | SymbolForm | LiteralForm | RegistrationForm;

interface FormSpan extends Span {
  /** All `^` prefixes, merged into one map form. The span leaves them out. */
  readonly meta?: CollectionForm;
  /** Made by a macro. The span is then that of the user's form that it stands for. */
  readonly generated?: true;
}

export interface CollectionForm extends FormSpan {
  readonly type: "list" | "vector" | "map" | "set";
  /** For a map, keys and values by turns. */
  readonly items: readonly Form[];
  /** On an `if` that a built-in macro made: the user's test, or null if the user wrote none. */
  readonly branch?: Branch | null;
  /** On a call that `:lint-as` reads as another macro's. Its syntax is alike, and its value need not be. */
  readonly isLookAlike?: true;
}

export interface SymbolForm extends FormSpan {
  readonly type: "symbol";
  readonly ns: string | null;
  readonly name: string;
  /** On the name that is defined by a macro read through `:lint-as`. The real macro may give it more arities. */
  readonly isLookAlike?: true;
}

/** A value that evaluates to itself. A built-in macro may put any value here, a `Native` too. */
export interface LiteralForm extends FormSpan {
  readonly type: "literal";
  readonly value: Value;
}

/**
 * Made only by built-in macros: adds the value of `form` to one of the project's tables. The form
 * is evaluated in its namespace when something first asks for the key.
 */
export interface RegistrationForm extends FormSpan {
  readonly type: "registration";
  readonly table: Table;
  /** With null, `form` gives a map from keywords to values, and each entry is registered. */
  readonly key: string | null;
  readonly form: Form;
}

export function isList(form: Form | undefined): form is CollectionForm & { type: "list" } {
  return form?.type === "list";
}

export function isVector(form: Form | undefined): form is CollectionForm & { type: "vector" } {
  return form?.type === "vector";
}

export function isMap(form: Form | undefined): form is CollectionForm & { type: "map" } {
  return form?.type === "map";
}

export function isCollection(form: Form): form is CollectionForm {
  const { type } = form;
  return type !== "symbol" && type !== "literal" && type !== "registration";
}

const NO_FORMS: readonly Form[] = [];

export function itemsOf(form: Form | undefined): readonly Form[] {
  return form && isCollection(form) ? form.items : NO_FORMS;
}

/** A symbol as written, with its namespace or alias; undefined for any other form. */
export function symbolText(form: Form | undefined): string | undefined {
  if (form?.type !== "symbol") return undefined;
  return form.ns === null ? form.name : `${form.ns}/${form.name}`;
}

/** The symbol at the head of a list, as written. */
export function headOf(form: Form): string | undefined {
  return isList(form) ? symbolText(form.items[0]) : undefined;
}

export function keywordOf(form: Form | undefined): Keyword | undefined {
  return form?.type === "literal" && form.value instanceof Keyword ? form.value : undefined;
}

/** `isKeyword(form, "as")` is true of `:as`. */
export function isKeyword(form: Form | undefined, full: string): boolean {
  return keywordOf(form)?.full === full;
}

export function stringOf(form: Form | undefined): string | undefined {
  return form?.type === "literal" && typeof form.value === "string" ? form.value : undefined;
}

/** Forms or values two at a time. An odd last one is left out. */
export function pairsOf<T>(forms: readonly T[]): [T, T][] {
  const pairs: [T, T][] = [];
  for (let i = 1; i < forms.length; i += 2) {
    const left = forms[i - 1];
    const right = forms[i];
    if (left !== undefined && right !== undefined) pairs.push([left, right]);
  }
  return pairs;
}

/** The form under a keyword in a map form, such as `entryOf(form.meta, "private")`. */
export function entryOf(map: Form | undefined, full: string): Form | undefined {
  const items = itemsOf(map);
  for (let i = 1; i < items.length; i += 2) if (isKeyword(items[i - 1], full)) return items[i];
  return undefined;
}

/** Whether the text of a form may differ by platform. */
export function hasReaderConditional({ source, start, end }: Span): boolean {
  return source.text.slice(start, end).includes("#?");
}
