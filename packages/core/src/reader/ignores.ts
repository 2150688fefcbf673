import type { Span } from "../base/source.ts";
import { entryOf, type Form, isKeyword, isMap, itemsOf, keywordOf } from "./form.ts";

/** A form whose problems the user has silenced. */
export interface Ignore {
  readonly span: Span;
  /** Null stands for every rule. */
  readonly rules: readonly string[] | null;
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
  const own = namesUnder(discarded, "gra/ignore");
  return own === undefined ? rulesIgnoredByKondo(discarded) : own;
}
