import { Keyword } from "../values/names.ts";
import { Big, Double } from "../values/numbers.ts";
import { Char } from "../values/scalars.ts";
import { type Form, symbolText } from "./form.ts";

/** Deeper keys are not compared, which keeps the cost linear. */
const MAX_KEY_DEPTH = 3;

/** Text that two forms share only if they are equal. Undefined where that is not plain. */
function identityOf(form: Form, depth: number): string | undefined {
  if (form.type === "symbol") return `'${symbolText(form)}`;
  if (form.type === "literal") {
    const { value } = form;
    if (value instanceof Keyword) return value.text();
    // ClojureScript makes one value of `\a` and "a", or of 1 and 1.0, but only after this check.
    const text = form.source.text.slice(form.start, form.end);
    if (typeof value === "string" && text.startsWith("\\")) return `\\${value}`;
    if (typeof value === "number" && /[./]/.test(text)) return `${value}d`;
    if (value instanceof Big) return String(value.value);
    if (value instanceof Double) return Object.is(value.value, -0) ? undefined : `${value.value}d`;
    if (value instanceof Char) return `\\${value.code}`;
    if (typeof value === "string") return JSON.stringify(value);
    return value === null || typeof value !== "object" ? String(value) : undefined;
  }
  if ((form.type !== "list" && form.type !== "vector") || depth === MAX_KEY_DEPTH) return undefined;
  // Syntax quote and `#()` make new names each time.
  const [head] = form.items;
  if (head?.generated && symbolText(head) !== "quote") return undefined;
  const parts = form.items.map((item) => identityOf(item, depth + 1));
  return parts.includes(undefined) ? undefined : `[${parts.join(" ")}]`;
}

/** The first key that repeats an earlier one, among every `step`th form. */
export function duplicateKey(items: readonly Form[], step: 1 | 2): Form | undefined {
  if (items.length <= step) return undefined;
  const seen = new Set<unknown>();
  for (let i = 0; i < items.length; i += step) {
    const key = items[i];
    if (!key) break;
    const interned = key.type === "literal" && key.value instanceof Keyword;
    const identity = interned ? key.value : identityOf(key, 0);
    if (identity !== undefined && seen.has(identity)) return key;
    seen.add(identity);
  }
  return undefined;
}
