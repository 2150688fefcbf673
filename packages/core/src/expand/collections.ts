import { type CollectionForm, headOf, itemsOf, keywordOf, pairsOf } from "../reader/form.ts";
import { EMPTY_LIST } from "../values/seq.ts";
import { attachMeta } from "./build.ts";
import type { Expander } from "./expander.ts";
import type { Node } from "./tree.ts";

/** A vector, map or set literal, or the empty list. */
export function expandCollection(expander: Expander, form: CollectionForm): Node {
  if (form.type === "list") return { op: "const", span: form, value: EMPTY_LIST };
  const node: Node = { op: form.type, span: form, items: expander.expandAll(form.items) };
  return withWrittenMeta(expander, form, node);
}

/** These are for the compiler. A function that has no other metadata stays a plain `fn` node. */
const HINTS = new Set<string | undefined>(["tag", "once", "async", "line", "column"]);

/** Of all calls and special forms, only a `fn` has the metadata that is written before it. */
export function withFunctionMeta(expander: Expander, form: CollectionForm, node: Node): Node {
  const isFunction =
    node.op === "fn" && /^(?:(?:clojure|cljs)\.core\/)?fn\*?$/.test(headOf(form) ?? "");
  if (!isFunction) return node;
  const hasData = pairsOf(itemsOf(form.meta)).some(([key]) => !HINTS.has(keywordOf(key)?.full));
  return hasData ? withWrittenMeta(expander, form, node) : node;
}

function withWrittenMeta(expander: Expander, form: CollectionForm, node: Node): Node {
  const { meta } = form;
  if (!meta) return node;
  // Metadata often holds type hints and other names that only the compiler resolves.
  const [attached] = expander.muted(() => expander.expand(meta));
  const callee: Node = { op: "const", span: form, value: attachMeta };
  return { op: "call", span: form, callee, args: [node, attached] };
}
