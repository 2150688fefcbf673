import type { Span } from "../base/source.ts";
import { entryOf, type Form, isKeyword, isMap, itemsOf, keywordOf } from "./form.ts";

/** A form whose problems the user has silenced. */
export interface Ignore {
  readonly span: Span;
  /** Null stands for every rule. */
  readonly rules: readonly string[] | null;
}

/** The rules that a discarded form silences, or undefined if it is an ordinary one. */
export function ignoredRules(discarded: Form): Ignore["rules"] | undefined {
  if (isKeyword(discarded, "gra/ignore")) return null;
  const rules = isMap(discarded) ? entryOf(discarded, "gra/ignore") : undefined;
  if (!rules) return undefined;
  if (rules.type === "literal" && rules.value === true) return null;
  return [rules, ...itemsOf(rules)].flatMap((rule) => keywordOf(rule)?.name ?? []);
}
