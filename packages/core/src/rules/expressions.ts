import { encloses, excerpt } from "../base/source.ts";
import type { Node } from "../expand/tree.ts";
import { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";

/** More of a form than any message shows. It is shortened by its structure later. */
const MAX_QUOTED = 400;

/** The part of a written collection that some keys and indexes lead to: in `{:a [x]}`, `x`. */
export function partAt(node: Node | undefined, path: readonly Value[]): Node | undefined {
  let part = node;
  for (const key of path) {
    if (part?.op === "const") return part;
    if (part?.op === "vector" && typeof key === "number") part = part.items[key];
    else if (part?.op === "map" && key instanceof Keyword) {
      const at = part.items.findIndex(
        (it, i) => i % 2 === 0 && it.op === "const" && it.value === key,
      );
      part = at < 0 ? undefined : part.items[at + 1];
    } else return undefined;
  }
  return part;
}

/** The nil that a `when` or a `cond` gives has the span of that form. */
function isImpliedNil({ value, span }: Node & { op: "const" }): boolean {
  return value === null && excerpt(span, 8) !== "nil";
}

/** Whether the value is there to read in the source, so that it *is* so, and not just possible. */
export function isLiteral(node: Node | undefined): boolean {
  if (node?.op === "const") return !isImpliedNil(node);
  return node !== undefined && "items" in node && node.items.every(isLiteral);
}

/** An expression as a message names it. Undefined for a literal, and for what a macro made up. */
export function expressionPhrase(node: Node | undefined): string | undefined {
  if (!node || isLiteral(node)) return undefined;
  const text = `\`${excerpt(node.span, MAX_QUOTED)}\``;
  if (node.op === "local") return text === `\`${node.local.form.name}\`` ? text : undefined;
  // In `(-> order :total inc)`, the call that gives the value is written as `:total`.
  const isStep = node.op === "call" && node.args.some(({ span }) => !encloses(node.span, span));
  return isStep ? `the result of ${text}` : text;
}
