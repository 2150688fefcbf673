import { abridge } from "../base/abridge.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Wording } from "../execute/fault.ts";
import { describeKind, Kind } from "../values/kind.ts";
import type { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** More of a value than any message shows. It is shortened by its structure later. */
const MAX_PRINTED = 600;
/** The tests that a message names. The whole path is in the problem's `path`. */
const MAX_TESTS_TOLD = 3;

/** A value as a message shows it. Of an Unknown only the kind can be told. */
export function valuePhrase(value: Value, lead = ""): string {
  if (!isUnknown(value)) return `${lead}\`${describe(value, MAX_PRINTED)}\``;
  const kind = describeKind(value.kind).replaceAll("|", " or ");
  if (kind === "any") return value.kind & Kind.nil ? "an unknown value" : "a value that is not nil";
  return `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;
}

export function valueText(value: Value): string {
  if (isUnknown(value)) return `#gra/unknown ${describeKind(value.kind)}`;
  return abridge(describe(value, MAX_PRINTED), 200);
}

export function edgePhrase({ condition, name }: BranchEdge): string {
  return `\`${abridge(excerpt(condition, MAX_PRINTED), 60)} -> ${name}\``;
}

export function whenPhrase(path: readonly BranchEdge[]): string {
  const told = path.slice(-MAX_TESTS_TOLD).map(edgePhrase);
  return told.length > 0 ? ` when ${told.join(" and ")}` : "";
}

/** "a", "a and b", "a, b and 3 more". */
export function listed(items: readonly string[], most: number, word = "and"): string {
  const rest = items.length - most;
  const told = rest > 1 ? [...items.slice(0, most), `${rest} more`] : items;
  return told.length > 1 ? `${told.slice(0, -1).join(", ")} ${word} ${told.at(-1)}` : told.join("");
}

/** The fix that names `meant` in the way that `written` names `key`, if there is one. */
export function respelling(written: Span, key: Keyword, meant: Keyword): Wording["fixes"] {
  const old = excerpt(written);
  if (!old.endsWith(key.name) || /[\s()[\]{}]/.test(old)) return [];
  if (key.ns !== meant.ns && !old.startsWith(":")) return [];
  const text = key.ns === meant.ns ? old.slice(0, -key.name.length) + meant.name : meant.text();
  return [{ span: written, title: `Change to ${meant.text()}`, text }];
}
