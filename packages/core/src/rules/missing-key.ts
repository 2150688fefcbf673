import { excerpt, type Span } from "../base/source.ts";
import type { Wording } from "../evidence/finding.ts";
import type { Detail } from "../execute/fault.ts";
import { Keyword } from "../values/names.ts";
import type { RuleDefinition } from "./rule.ts";

export const missingKeyRule: RuleDefinition = {
  name: "missing-key",
  ceiling: "warning",
  isAboutContracts: true,
  summary: "A key is read from a map whose spec does not list it.",
  description:
    "Maps are open, so this is reported in two cases only: the key is a near miss for a listed " +
    "one or for one with a spec, or it has a spec of its own and its absence breaks something.",
  example: `(s/def :customer/name string?)

(>defn greeting [customer]
  [(s/keys :req [:customer/name]) => string?]
  (str "Dear " (:customer/nmae customer)))`,
  advice: "Correct the key, or list it in the map's spec.",
};

/** The text that names `meant` in the way that `written` names `key`. */
export function respell(written: Span, key: Keyword, meant: Keyword): string | undefined {
  const text = excerpt(written);
  if (!text.endsWith(key.name) || /[\s()[\]{}]/.test(text)) return undefined;
  if (key.ns === meant.ns) return text.slice(0, -key.name.length) + meant.name;
  return text.startsWith(":") ? meant.text() : undefined;
}

export function wordMissingKey(
  { key, spec, cause }: Detail & { rule: "missing-key" },
  span: Span,
  wordCause: (cause: Detail) => Wording,
): Wording {
  const opening = `The map's spec \`${spec.text}\` does not list \`${key.text()}\`.`;
  const related = spec.span
    ? [{ span: spec.span, role: "spec", message: "The map's spec" } as const]
    : [];
  if (!(cause instanceof Keyword)) {
    return {
      message: `${opening} Without that key: ${wordCause(cause).message}`,
      spec: spec.text,
      related,
    };
  }
  const text = respell(span, key, cause);
  const fixes = text === undefined ? [] : [{ span, title: `Change to ${cause.text()}`, text }];
  return {
    message: `${opening} Did you mean \`${cause.text()}\`?`,
    spec: spec.text,
    related,
    fixes,
  };
}
