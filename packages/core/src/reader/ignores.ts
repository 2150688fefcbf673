import type { Span } from "../base/source.ts";
import { nearest } from "../base/spelling.ts";
import {
  entryOf,
  type Form,
  isKeyword,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  symbolText,
} from "./form.ts";

/** A form whose problems the user has silenced. */
export interface Ignore {
  readonly span: Span;
  /** Null stands for every rule. */
  readonly rules: readonly string[] | null;
}

/** What was written as an ignore marker of gra's, whether or not it works as one. */
export interface Marker {
  /** With its `#_` or `^`. */
  readonly span: Span;
  /** `:gra/ignore`, or what looks meant for it. */
  readonly key: Form;
  /** What a map gives for that key. */
  readonly value?: Form;
  readonly isMetadata?: true;
  /** The form after it, if there is one. */
  readonly target?: Span;
}

export const MARKER_KEY = "gra/ignore";

/** `:fmt/ignore` and its like belong to other tools, so only one slip is allowed for. */
function looksLikeKey(form: Form): boolean {
  const name = keywordOf(form)?.full ?? symbolText(form) ?? "";
  const isOurs = name.startsWith("gra/") && form.type !== "symbol";
  return isOurs || nearest(name, [MARKER_KEY], 1) !== undefined;
}

/** The marker that a discarded form or some metadata is, if it is one. */
export function markerOf(form: Form, span: Span): Marker | undefined {
  if (!isMap(form)) return looksLikeKey(form) ? { span, key: form } : undefined;
  const [key, value] = pairsOf(form.items).find(([each]) => looksLikeKey(each)) ?? [];
  return key && { span, key, value };
}

/** clj-kondo's linters that mean the same as a rule of gra's. */
const KONDO_RULES = new Map([
  ["unresolved-symbol", "unresolved-symbol"],
  ["unresolved-var", "unresolved-symbol"],
  ["unresolved-namespace", "unresolved-symbol"],
  ["private-call", "unresolved-symbol"],
  ["invalid-arity", "arity"],
]);

/** The names that `:key`, `{:key true}` or `{:key [:a :b]}` lists. Null stands for all. */
function namesUnder(marker: Form, key: string): readonly string[] | null | undefined {
  if (isKeyword(marker, key)) return null;
  const names = isMap(marker) ? entryOf(marker, key) : undefined;
  if (!names) return undefined;
  if (names.type === "literal" && names.value === true) return null;
  return [names, ...itemsOf(names)].flatMap((name) => keywordOf(name)?.name ?? []);
}

/** The rules that clj-kondo's marker silences, as a discarded form or as metadata. */
export function rulesIgnoredByKondo(marker: Form): readonly string[] | undefined {
  const linters = namesUnder(marker, "clj-kondo/ignore");
  if (linters === null) return [...KONDO_RULES.values()];
  return linters?.flatMap((linter) => KONDO_RULES.get(linter) ?? []);
}

/** The rules that a discarded form silences, or undefined if it is an ordinary one. */
export function ignoredRules(discarded: Form): Ignore["rules"] | undefined {
  const own = namesUnder(discarded, MARKER_KEY);
  return own === undefined ? rulesIgnoredByKondo(discarded) : own;
}
